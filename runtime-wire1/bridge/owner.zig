//! Says which binary a bridged thing lives in, so that it is the original again when it comes home,
//! and so that its slots can be freed when that binary is unloaded.
const std = @import("std");
const SpinLock = @import("../threads.zig").SpinLock;

/// Only the address matters: there is one in each copy of the runtime.
pub const Owner = extern struct { unused: u8 = 0 };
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
        return observed == 0 or observed == std.math.maxInt(usize) / 0xff * 0xaa;
    }
};

/// A table of slots. It enrols itself when its first slot is taken.
pub const Table = struct {
    free: *const fn (*Table, *const Owner) void,
    countUsed: *const fn (*Table) usize,
    /// Gives back what the table took from the operating system.
    shrink: ?*const fn () void = null,
    next: ?*Table = null,
    is_enrolled: bool = false,

    /// Asserts that the caller holds `lock`.
    pub fn enrol(table: *Table) void {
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

pub fn retain() callconv(.c) void {
    lock.lock();
    defer lock.unlock();
    loaders += 1;
}

/// Returns true if this binary is about to be unloaded.
pub fn release() callconv(.c) bool {
    lock.lock();
    defer lock.unlock();
    loaders -= 1;
    var next = if (loaders == 0) tables else null;
    while (next) |table| : (next = table.next) if (table.shrink) |shrink| shrink();
    return loaders == 0;
}
