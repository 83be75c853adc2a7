const lib = @import("lib");

pub fn main() void {
    @import("std").debug.print("{!d} {!d}\n", .{ lib.root(49), lib.root(-1) });
}
