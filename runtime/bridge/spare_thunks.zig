//! Makes more thunks at run time, when the compiled thunks of a function type are all taken. Each version of a reloaded
//! library takes thunks of its own, so no fixed number is enough.
//!
//! A spare thunk is a trampoline. It pushes its slot on a thread-local stack and jumps to the type's `last_thunk`, a
//! compiled function that pops the slot and makes the call.
const std = @import("std");
const builtin = @import("builtin");
const owner = @import("owner.zig");
const slots = @import("slots.zig");
const threads = @import("../base/threads.zig");
const trampolines = @import("trampolines.zig");

const Slots = slots.Slots(*const anyopaque);

pub const Block = struct {
    next: ?*Block,
    table: Slots,
    storage: [size]Slots.Slot,
    thunks: [size]*const anyopaque,
    routes: [size]Route,

    const size = 64;
};

/// What the trampoline of one spare thunk points to.
const Route = extern struct { destination: trampolines.Destination, slot: *const Slots.Slot, last_thunk: *const anyopaque };

/// Newest first. A block is never freed.
pub const List = std.atomic.Value(?*Block);

/// Tells a `last_thunk` which slot it has been called for.
pub const pending_slot = threads.HiddenArgument(*const Slots.Slot);

fn pushSlot(destination: *trampolines.Destination) callconv(.c) *const anyopaque {
    // With an address, the trampoline would skip this function at the next call.
    std.debug.assert(destination.address == null);
    const route: *const Route = @fieldParentPtr("destination", destination);
    pending_slot.push(route.slot);
    return route.last_thunk;
}

/// The spare thunk that calls the function behind `handle`. Null if the system gives no executable memory.
pub fn thunkFor(list: *List, handle: owner.Handle, last_thunk: *const anyopaque) ?*const anyopaque {
    while (true) {
        if (find(list, handle)) |thunk| return thunk;
        var next = list.load(.acquire);
        while (next) |block| : (next = block.next) {
            if (block.table.indexFor(handle, &block.thunks)) |index| return block.thunks[index];
        }
        const block = create(last_thunk) orelse return null;
        owner.lock.lock();
        defer owner.lock.unlock();
        block.next = list.load(.monotonic);
        list.store(block, .release);
    }
}

/// The spare thunk that `handle` has already, if any.
pub fn find(list: *const List, handle: owner.Handle) ?*const anyopaque {
    var next = list.load(.acquire);
    while (next) |block| : (next = block.next) if (block.table.find(handle)) |index| return block.thunks[index];
    return null;
}

fn create(last_thunk: *const anyopaque) ?*Block {
    const memory = std.heap.page_allocator;
    const code = memory.alloc([trampolines.made_size]u8, Block.size) catch return null;
    const block = memory.create(Block) catch {
        memory.free(code);
        return null;
    };
    block.table = .{ .all = &block.storage, .when_full = "" };
    for (&block.storage, &block.thunks, &block.routes, code) |*slot, *thunk, *route, *instructions| {
        slot.bridge = .init(null);
        route.* = .{ .destination = .{ .resolve = &pushSlot }, .slot = slot, .last_thunk = last_thunk };
        instructions.* = trampolines.make(&route.destination);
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
    } else {
        const result = std.posix.system.mprotect(@ptrCast(@alignCast(code.ptr)), code.len, .{ .READ = true, .EXEC = true });
        if (result != 0) return false;
    }
    if (builtin.cpu.arch == .aarch64) __clear_cache(@intFromPtr(code.ptr), @intFromPtr(code.ptr) + code.len);
    return true;
}

extern "kernel32" fn VirtualProtect(address: usize, length: usize, protection: u32, old: *u32) callconv(.winapi) c_int;
extern fn __clear_cache(start: usize, end: usize) void;
