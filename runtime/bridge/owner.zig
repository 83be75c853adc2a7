//! Says which binary a bridged thing lives in, so that it is the original again when it comes home,
//! and so that its slots can be freed when that binary is unloaded.
const std = @import("std");
const debug_info = @import("../process/debug_info.zig");
const peers = @import("../streams/peer.zig");
const SpinLock = @import("../base/threads.zig").SpinLock;

/// Each copy of the runtime has one `Owner`, whose address identifies the copy. The `Owner` of wire 1 has no fields.
pub const Owner = extern struct { streams: *const fn () callconv(.c) ?*peers.Peer = &peers.ofThisBinary };
pub var here: Owner = .{};

/// How to reach things of one type in their own binary.
pub const Bridge = extern struct { owner: *const Owner, code: *const anyopaque };

/// The wire form of a function, a vtable or a stream.
pub const Handle = extern struct {
    bridge: ?*const Bridge,
    address: usize,

    pub const none: Handle = .{ .bridge = null, .address = 0 };

    /// Null for a pointer that was `undefined`.
    pub fn fromWire(words: [2]usize) ?Handle {
        return if (words[0] == 0) null else .{ .bridge = @ptrFromInt(words[0]), .address = words[1] };
    }

    pub fn isHome(handle: Handle) bool {
        return handle.bridge.?.owner == &here;
    }

    /// Whether a pointer is plainly `undefined`: safe builds fill it with 0xaa.
    pub fn isUndefined(address: usize) bool {
        var observed = address;
        // A pointer is never null to the optimizer, which would drop the first test.
        std.mem.doNotOptimizeAway(&observed);
        const filled: usize = comptime @bitCast(@as([@sizeOf(usize)]u8, @splat(0xaa)));
        return observed == 0 or observed == filled;
    }
};

/// A table of slots. It enrols itself when its first slot is taken.
pub const Table = struct {
    free: *const fn (*Table, *const Owner) void,
    countUsed: *const fn (*Table) usize,
    next: ?*Table = null,
    is_enrolled: bool = false,

    /// Asserts that the caller holds `lock`.
    pub fn enrol(table: *Table) void {
        std.debug.assert(lock.isHeld());
        if (table.is_enrolled) return;
        table.is_enrolled = true;
        table.next = tables;
        tables = table;
    }
};

var tables: ?*Table = null;

/// Held to change any table. Looking a slot up takes no lock.
pub var lock: SpinLock = .{};

/// Frees every slot that leads into `owner`.
pub fn forget(owner: *const Owner) void {
    lock.lock();
    defer lock.unlock();
    var next = tables;
    while (next) |table| : (next = table.next) table.free(table, owner);
}

pub fn slotsInUse() usize {
    lock.lock();
    defer lock.unlock();
    var count: usize = 0;
    var next = tables;
    while (next) |table| : (next = table.next) count += table.countUsed(table);
    return count;
}

var loaders: usize = 0;

/// Whether `load`, a `Reloader` or `Plugin.open` has opened this binary.
pub fn hasLoader() bool {
    return @atomicLoad(usize, &loaders, .monotonic) > 0;
}

pub fn retain() callconv(.c) void {
    lock.lock();
    defer lock.unlock();
    loaders += 1;
}

/// Returns true if this binary is about to be unloaded.
pub fn release() callconv(.c) bool {
    lock.lock();
    defer lock.unlock();
    std.debug.assert(loaders > 0);
    loaders -= 1;
    if (loaders == 0) debug_info.unsubscribe();
    return loaders == 0;
}
