//! Keeps the copy of a vtable up to date while its owner may change it. Control can get from the owner's code to the
//! receiver's only through a call or a return, so the receiver compares the two tables at each of those.
//!
//! A table is watched only where reading it is always safe: in a variable of a binary, or on a stack that is in use.
const std = @import("std");
const builtin = @import("builtin");
const library = @import("../library.zig");
const memory = @import("../base/memory.zig");
const owner = @import("owner.zig");
const threads = @import("../base/threads.zig");

/// What the owner of a table says of its address. Part of the wire format.
pub const Residence = enum(u32) {
    /// A constant, on the heap, or on a stack that this thread is not using. Wire 1 gives no other answer.
    unwatchable,
    variable,
    stack,
    /// Its function has returned.
    gone,
};

pub const Query = extern struct {
    /// Who asks.
    library_name: [*:0]const u8 = library.name,
    is_library: bool = is_library,
    answer: Residence = .unwatchable,
};

const is_library = @hasDecl(library, "shims");

/// Whether this binary stays loaded for as long as the asker does, or is unloaded only by the asker.
fn outlives(asker: *const Query) bool {
    if (builtin.output_mode == .Exe) return true;
    const is_other_side = asker.is_library != is_library and std.mem.orderZ(u8, asker.library_name, library.name) == .eq;
    return is_other_side and (is_library or owner.hasLoader());
}

pub noinline fn residenceOf(address: usize, asker: *const Query) Residence {
    if (!threads.has_os or !outlives(asker)) return .unwatchable;
    if (memory.ownRange().contains(address)) return if (memory.isWritable(address)) .variable else .unwatchable;
    const stack = memory.stackInUse() orelse return .unwatchable;
    return if (!stack.contains(address)) .unwatchable else if (address > @frameAddress()) .stack else .gone;
}

pub const Watched = struct {
    /// Updates the copy. Returns false when the table no longer needs watching.
    refresh: *const fn (*Watched) bool,
    is_listed: bool = false,
};

var watched: [256]std.atomic.Value(?*Watched) = @splat(.init(null));
/// Only the first `count` places of `watched` can be in use.
var count: std.atomic.Value(usize) = .init(0);
var lock: threads.SpinLock = .{};

pub fn add(table: *Watched) void {
    lock.lock();
    defer lock.unlock();
    if (table.is_listed) return;
    for (&watched, 1..) |*place, number| if (place.load(.monotonic) == null) {
        table.is_listed = true;
        place.store(table, .release);
        return count.store(@max(number, count.load(.monotonic)), .release);
    };
}

/// Call it whenever control arrives from another binary.
pub inline fn arrive() void {
    if (count.load(.acquire) != 0) refreshAll();
}

noinline fn refreshAll() void {
    @branchHint(.cold);
    for (watched[0..count.load(.acquire)]) |*place| {
        const table = place.load(.acquire) orelse continue;
        if (!table.refresh(table)) remove(place, table);
    }
}

fn remove(place: *std.atomic.Value(?*Watched), table: *Watched) void {
    lock.lock();
    defer lock.unlock();
    if (place.cmpxchgStrong(table, null, .release, .monotonic) == null) table.is_listed = false;
    var used = count.load(.monotonic);
    while (used > 0 and watched[used - 1].load(.monotonic) == null) used -= 1;
    count.store(used, .release);
}
