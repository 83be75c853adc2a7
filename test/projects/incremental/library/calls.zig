//! What both programs do with the library.
const std = @import("std");
const lib = @import("lib");

pub const options: std.Options = .{ .logFn = log };
pub const panic = std.debug.FullPanic(leave);

fn log(comptime _: std.log.Level, comptime scope: @EnumLiteral(), comptime format: []const u8, arguments: anytype) void {
    std.debug.print("[" ++ @tagName(scope) ++ ": " ++ format ++ "] ", arguments);
}

fn leave(message: []const u8, _: ?usize) noreturn {
    std.debug.print("the program's handler: {s}\n", .{message});
    std.process.exit(3);
}

pub fn printAll() !void {
    var buffer: [16]u8 = undefined;
    var writer: std.Io.Writer = .fixed(&buffer);
    try lib.greet(&writer);
    std.debug.print("score={d} ", .{lib.score(&.{})});
    std.debug.print("metres={d} {s} {!} count={d}", .{ lib.metres(&.{}), writer.buffered(), lib.fail(), lib.count() });
    // More calls.
}
