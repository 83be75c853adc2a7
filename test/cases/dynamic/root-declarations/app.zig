const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    std.debug.print("{s} {t}\n", .{ lib.logLevel(), std.options.log_level });
    lib.crash();
}
