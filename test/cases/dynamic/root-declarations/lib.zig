const std = @import("std");

pub const std_options: std.Options = .{ .log_level = .err };
pub const panic = std.debug.FullPanic(reportAndLeave);

fn reportAndLeave(message: []const u8, _: ?usize) noreturn {
    std.debug.print("the library's handler: {s}\n", .{message});
    std.process.exit(0);
}

/// @api
pub fn logLevel() []const u8 {
    return @tagName(std.options.log_level);
}

/// @api
pub fn crash() void {
    @panic("on purpose");
}
