const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    for ([_]u8{ 1, 255 }) |red| print("{!}\n", .{lib.scramble(.{ .colour = .{ .r = red, .g = 2, .b = 3 } })});
}
