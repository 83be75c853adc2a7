//! Room for the copies that a call makes of its arguments and its result.
const std = @import("std");
const builtin = @import("builtin");
const threads = @import("../base/threads.zig");

/// Whether copies of a `T` stay off the stack. A call that works in a static build, which makes no copies, must not
/// overflow the stack in a shared build.
pub fn isLarge(comptime T: type) bool {
    return T != noreturn and @sizeOf(T) > max_size_on_stack;
}

const max_size_on_stack = 32 * 1024;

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

/// The five copies above, and a margin.
const copies_on_spare_stack = 8;

/// Calls `function(context)` on a new stack. It is as large as a thread's, plus room for the copies of `size` bytes.
pub fn onSpareStack(size: usize, function: *const fn (*anyopaque) callconv(.c) void, context: *anyopaque) void {
    // `switchAndCall` is x86_64 code for the System V convention.
    comptime std.debug.assert(has_spare_stacks);
    const linux = std.os.linux;
    const guard_size = std.heap.page_size_max;
    const wanted = copies_on_spare_stack * size + std.Thread.SpawnConfig.default_stack_size;
    const length = std.mem.alignForward(usize, wanted, std.heap.page_size_max);
    std.debug.assert(length > guard_size);
    const start = linux.mmap(null, length, .{ .READ = true, .WRITE = true }, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    if (linux.errno(start) != .SUCCESS) @panic("zig-apigen: out of memory for a copy of a large value");
    defer _ = linux.munmap(@ptrFromInt(start), length);
    // An overflow must fault, as on any stack.
    _ = linux.mprotect(@ptrFromInt(start), guard_size, .{});
    const top = start + length;
    std.debug.assert(std.mem.isAligned(top, builtin.target.stackAlignment()));
    const call: *const fn (*anyopaque, *const anyopaque, usize) callconv(.c) void = @ptrCast(&switchAndCall);
    call(context, function, top);
}

/// Takes the context in `rdi`, the function in `rsi`, and the top of the new stack in `rdx`.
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
