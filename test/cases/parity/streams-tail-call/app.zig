const std = @import("std");
const lib = @import("lib");

fn finish(erased: *anyopaque) callconv(.c) void {
    @as(*std.Io.Writer, @ptrCast(@alignCast(erased))).flush() catch {};
}

pub fn main() !void {
    var buffer: [8]u8 = undefined;
    var sink: std.Io.Writer.Discarding = .init(&buffer);
    try sink.writer.writeAll("a");
    lib.finisher(&sink.writer)(&sink.writer);
    std.debug.print("{d}\n", .{sink.count});
    try sink.writer.writeAll("bc");
    std.debug.print("{d} {d}\n", .{ lib.finishWith(&sink.writer, finish), sink.count });
    try sink.writer.writeAll("def");
    lib.flushQuietly(&sink.writer);
    std.debug.print("{d}\n", .{sink.count});
}
