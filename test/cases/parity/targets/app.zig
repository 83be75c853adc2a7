const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    print("{!d} {!d} {d} {x}\n", .{ lib.os.pageSize(), lib.pageSize(), lib.Clock.ticks(), lib.invert(1) });
}
