const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    print("{d} {d} {!c} {!c}\n", .{ lib.count(), lib.count(), lib.text.initial("zig"), lib.text.initial("") });
}
