const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    std.debug.print("main, with release {d}\n", .{lib.release()});
    std.debug.print("{!d} {!d} {!d}\n", .{ lib.parseDigit('7'), lib.parseDigit(' '), lib.parseDigit('x') });
    std.debug.print("{}\n", .{lib.configure(.{ .gpa = std.heap.c_allocator })});
}
