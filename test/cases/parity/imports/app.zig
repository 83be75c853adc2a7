const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    var oak = lib.plant(40);
    var ash = lib.itself.plant(2);
    ash.forest = &.{ .first = &oak };
    ash.leaf.tree = &ash;
    print("{d} {}\n", .{ ash.leaf.firstInForest(), lib.Leaf == lib.SameLeaf });
    print("{d} {d} {d} {s}", .{ lib.buy().doubled(), lib.counter().advance(), lib.ticket(), lib.greeting });
}
