const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    std.debug.print("{d} {d} {d}\n", .{ lib.sizeInUse(), lib.debug(1), lib.panic(1) });
    std.debug.print("{d} {d}\n", .{ lib.ticks(), lib.hidden().value() });
}
