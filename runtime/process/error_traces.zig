//! Takes an error return trace across. The calling convention has no room for one, so a callee that fails leaves its
//! trace with the program, and the caller adds that to its own. Only builds with error tracing do either.
const std = @import("std");
const library = @import("../library.zig");
const programs = @import("program.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

/// The `Trace.callee` of every bound function of the library. It is never zero. A function pointer uses its address.
pub const bound: usize = @truncate(text.hash(library.name) | 1);

fn lastTrace() ?*programs.Trace {
    if (library.link.is_static and threads.has_os) {
        comptime std.debug.assert(@sizeOf(programs.Trace) == @sizeOf(@TypeOf(library.link.last_trace)));
        return @ptrCast(&library.link.last_trace);
    }
    return (programs.current() orelse return null).lastTrace();
}

pub fn leave(own: ?*std.builtin.StackTrace, callee: usize) void {
    const left = lastTrace() orelse return;
    left.* = copyOf(own);
    left.callee = callee;
}

/// A callee without tracing leaves nothing, so what is there may be from an earlier call.
pub fn collect(own: ?*std.builtin.StackTrace, callee: usize) void {
    const left = lastTrace() orelse return;
    if (left.callee == callee) append(own, left);
    left.callee = 0;
}

pub fn copyOf(own: ?*std.builtin.StackTrace) programs.Trace {
    const trace = own orelse return .{};
    var copy: programs.Trace = .{ .count = trace.index };
    const kept = @min(trace.index, trace.instruction_addresses.len, copy.addresses.len);
    @memcpy(copy.addresses[0..kept], trace.instruction_addresses[0..kept]);
    return copy;
}

pub fn append(own: ?*std.builtin.StackTrace, other: *const programs.Trace) void {
    const trace = own orelse return;
    for (other.addresses[0..@min(other.count, other.addresses.len)], trace.index..) |address, index| {
        if (index < trace.instruction_addresses.len) trace.instruction_addresses[index] = address;
    }
    trace.index += other.count;
}
