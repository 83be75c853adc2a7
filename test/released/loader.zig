//! Loads the library that its argument names.
const std = @import("std");
const lib = @import("lib");

pub const panic = std.debug.no_panic;
pub const apigen_options = .{ .load = &.{"lib"} };

pub export fn main(_: c_int, arguments: [*]const [*:0]const u8) c_int {
    _ = lib.apigen.load(.failing, std.mem.span(arguments[1]), null) catch |err| {
        _ = std.c.printf("%s", @errorName(err).ptr);
        return 1;
    };
    _ = std.c.printf("flip=%d", lib.flip(.{ .x = 1, .y = 2 }).x);
    return 0;
}
