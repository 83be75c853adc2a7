//! Room for the copies that a call makes of its arguments and its result.
const std = @import("std");
const builtin = @import("builtin");
const threads = @import("../base/threads.zig");

/// A static call makes none of those copies, so large ones must not use up its stack.
pub fn isLarge(comptime T: type) bool {
    return T != noreturn and @sizeOf(T) > 32 * 1024;
}

/// The type of the variable that `take` is given.
pub fn Room(comptime T: type) type {
    return if (isLarge(T) and threads.has_os) void else T;
}

pub inline fn take(comptime T: type, room: *Room(T)) *T {
    if (Room(T) == T) return room;
    return std.heap.page_allocator.create(T) catch @panic("zig-apigen: out of memory for a copy of a large value");
}

pub inline fn release(comptime T: type, taken: *T) void {
    if (Room(T) != T) std.heap.page_allocator.destroy(taken);
}

/// Zig's own back end keeps three copies of an argument in the frame that passes it on, and the callee makes two more.
pub const has_spare_stacks = builtin.zig_backend == .stage2_x86_64 and builtin.os.tag == .linux;

/// Calls `function(context)` on a new stack, with room for those copies of `size` bytes on top of what a thread gets.
pub fn onSpareStack(size: usize, function: *const fn (*anyopaque) callconv(.c) void, context: *anyopaque) void {
    const linux = std.os.linux;
    const length = std.mem.alignForward(usize, 8 * size + std.Thread.SpawnConfig.default_stack_size, std.heap.page_size_max);
    const start = linux.mmap(null, length, .{ .READ = true, .WRITE = true }, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    if (linux.errno(start) != .SUCCESS) @panic("zig-apigen: out of memory for a copy of a large value");
    defer _ = linux.munmap(@ptrFromInt(start), length);
    // An overflow must fault, as on any stack.
    _ = linux.mprotect(@ptrFromInt(start), std.heap.page_size_max, .{});
    const call: *const fn (*anyopaque, *const anyopaque, usize) callconv(.c) void = @ptrCast(&switchAndCall);
    call(context, function, start + length);
}

fn switchAndCall() callconv(.naked) noreturn {
    asm volatile (
        \\ pushq %%rbp
        \\ movq %%rsp, %%rbp
        \\ movq %%rdx, %%rsp
        \\ callq *%%rsi
        \\ movq %%rbp, %%rsp
        \\ popq %%rbp
        \\ retq
    );
}
