//! Opens the plugin at a path. With a second argument, it makes the plugin panic.
const std = @import("std");
const apigen = @import("apigen");

pub const std_options: std.Options = .{ .logFn = log };
pub const panic = std.debug.FullPanic(leave);

fn log(comptime _: std.log.Level, comptime _: @EnumLiteral(), comptime format: []const u8, arguments: anytype) void {
    std.debug.print("[" ++ format ++ "] ", arguments);
}

fn leave(message: []const u8, _: ?usize) noreturn {
    std.debug.print("the host's handler: {s}\n", .{message});
    std.process.exit(3);
}

pub const Guest = struct { age: u32 = 30 };

pub const Greeter = struct {
    greet: *const fn (writer: *std.Io.Writer, guest: *const Guest) std.Io.Writer.Error!void,
    crash: *const fn () void,
};

/// @api
pub fn bonus() u32 {
    return 1;
}

pub fn main(init: std.process.Init) !void {
    const arguments = try init.minimal.args.toSlice(init.arena.allocator());
    var diagnostic: apigen.Diagnostic = .{};
    var plugin = apigen.Plugin(Greeter).open(init.io, arguments[1], &diagnostic) catch return std.debug.print("{s}", .{diagnostic.message()});
    defer plugin.close();
    if (arguments.len > 2) plugin.api.crash();
    var buffer: [32]u8 = undefined;
    var writer: std.Io.Writer = .fixed(&buffer);
    try plugin.api.greet(&writer, &.{});
    std.debug.print("{s}", .{writer.buffered()});
    // More calls.
}
