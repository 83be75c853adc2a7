const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    print("{d} {d} {d} {d}\n", .{ lib.plainComment(), lib.markerFirst(), lib.add(5), lib.markers_total() });
    print("{d} {d}\n", .{ lib.everything.outer(), lib.everything.nested.inner() });
}
