//! A library that starts threads, where some calls leave one writing and others look at the buffer.
const std = @import("std");

var worker: std.Thread = undefined;

fn repeat(writer: *std.Io.Writer, count: usize) void {
    for (0..count) |_| writer.writeByte('.') catch {};
}

/// @api
pub fn start(writer: *std.Io.Writer, count: usize) !void {
    worker = std.Thread.spawn(.{}, repeat, .{ writer, count }) catch return error.NoThread;
    std.Thread.yield() catch {};
}

/// @api
pub fn finish() void {
    worker.join();
}

fn dropComma(out: *std.Io.Writer) void {
    if (std.mem.endsWith(u8, out.buffered(), ",")) out.undo(1);
}

/// @api
pub fn list(writer: *std.Io.Writer, count: usize) std.Io.Writer.Error!void {
    for (0..count) |item| try writer.print("{d},", .{item});
    dropComma(writer);
}
