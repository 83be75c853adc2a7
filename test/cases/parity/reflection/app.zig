const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    std.debug.print("{d} {} {} {}\n", .{ lib.command_count, lib.has_hidden, lib.has_calls, lib.isLimit(2) });
    std.debug.print("{s} {f} {d}\n", .{ lib.label, lib.Colour.red, (lib.Options{}).first_odd });
}
