//! A program's own logger and panic handler.
const std = @import("std");

pub const options: std.Options = .{
    .log_level = .warn,
    .log_scope_levels = &.{.{ .scope = .chatty, .level = .debug }},
    .logFn = toJournal,
};

fn toJournal(comptime level: std.log.Level, comptime scope: @EnumLiteral(), comptime format: []const u8, arguments: anytype) void {
    const length = std.fmt.count(format, arguments);
    std.debug.print("{t}/{t}: ", .{ level, scope });
    if (length > 100) std.debug.print("{d} bytes\n", .{length}) else std.debug.print(format ++ "\n", arguments);
}

pub fn leave(message: []const u8, _: ?usize) noreturn {
    std.debug.print("the program's handler: {s}\n", .{message});
    std.process.exit(3);
}
