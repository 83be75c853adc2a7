const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    var numbers = [_]u32{ 2, 9, 4 };
    std.sort.insertion(u32, &numbers, {}, lib.descending);
    std.debug.print("{any} {!d} {!d}\n", .{ numbers, lib.twice(&lib.half, 12), lib.twice(&lib.half, 6) });
}
