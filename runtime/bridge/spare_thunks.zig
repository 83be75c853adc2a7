//! Thunks that are made at run time, once those of a function type are all taken. Each version of a reloaded library takes
//! its own, so no fixed number is enough.
//!
//! Each is a few instructions that lead through a trampoline, which leaves word of the slot, to the type's one last thunk.
const std = @import("std");
const builtin = @import("builtin");
const owner = @import("owner.zig");
const slots = @import("slots.zig");
const trampolines = @import("trampolines.zig");

const Slots = slots.Slots(*const anyopaque);

pub const Block = struct {
    next: ?*Block,
    table: Slots,
    storage: [size]Slots.Slot,
    thunks: [size]*const anyopaque,
    ways: [size]Way,

    const size = 64;
};

const Way = extern struct { destination: trampolines.Destination, slot: *const Slots.Slot, last_thunk: *const anyopaque };

/// Newest first. A block is never freed.
pub const List = std.atomic.Value(?*Block);

/// A stack, in case a signal handler calls such a thunk before the last one has looked.
threadlocal var pending: [4]*const Slots.Slot = undefined;
threadlocal var pending_count: usize = 0;

fn leaveWord(destination: *trampolines.Destination) callconv(.c) *const anyopaque {
    const way: *const Way = @fieldParentPtr("destination", destination);
    const place = @atomicRmw(usize, &pending_count, .Add, 1, .monotonic);
    @as(*volatile *const Slots.Slot, &pending[place % pending.len]).* = way.slot;
    return way.last_thunk;
}

/// For the last thunk: the slot that it has been called for.
pub fn takeSlot() *const Slots.Slot {
    const place = @atomicLoad(usize, &pending_count, .monotonic) - 1;
    defer @atomicStore(usize, &pending_count, place, .release);
    return @as(*const volatile *const Slots.Slot, &pending[place % pending.len]).*;
}

/// Null if the system gives no memory for code.
pub fn thunkFor(list: *List, handle: owner.Handle, last_thunk: *const anyopaque) ?*const anyopaque {
    while (true) {
        const first = list.load(.acquire);
        var next = first;
        while (next) |block| : (next = block.next) if (block.table.find(handle)) |index| return block.thunks[index];
        next = first;
        while (next) |block| : (next = block.next) if (block.table.indexFor(handle, &block.thunks)) |index| return block.thunks[index];
        const block = create(last_thunk) orelse return null;
        owner.lock.lock();
        defer owner.lock.unlock();
        block.next = list.load(.monotonic);
        list.store(block, .release);
    }
}

fn create(last_thunk: *const anyopaque) ?*Block {
    const memory = std.heap.page_allocator;
    const code = memory.alloc([trampolines.made_size]u8, Block.size) catch return null;
    const block = memory.create(Block) catch return null;
    block.table = .{ .all = &block.storage, .when_full = "" };
    for (&block.storage, &block.thunks, &block.ways, code) |*slot, *thunk, *way, *instructions| {
        slot.bridge = .init(null);
        way.* = .{ .destination = .{ .resolve = &leaveWord }, .slot = slot, .last_thunk = last_thunk };
        instructions.* = trampolines.make(&way.destination);
        thunk.* = instructions;
    }
    if (makeExecutable(std.mem.sliceAsBytes(code))) return block;
    memory.destroy(block);
    memory.free(code);
    return null;
}

fn makeExecutable(code: []u8) bool {
    std.debug.assert(std.mem.isAligned(@intFromPtr(code.ptr), std.heap.pageSize()));
    if (builtin.os.tag == .windows) {
        const execute_read = 0x20;
        var old: u32 = undefined;
        if (VirtualProtect(@intFromPtr(code.ptr), code.len, execute_read, &old) == 0) return false;
    } else if (std.posix.system.mprotect(@ptrCast(@alignCast(code.ptr)), code.len, .{ .READ = true, .EXEC = true }) != 0) return false;
    if (builtin.cpu.arch == .aarch64) __clear_cache(@intFromPtr(code.ptr), @intFromPtr(code.ptr) + code.len);
    return true;
}

extern "kernel32" fn VirtualProtect(address: usize, length: usize, protection: u32, old: *u32) callconv(.winapi) c_int;
extern fn __clear_cache(start: usize, end: usize) void;
