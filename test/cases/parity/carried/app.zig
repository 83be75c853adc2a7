const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    var ring: lib.Ring(u32, 2) = .{};
    ring.push(1);
    lib.refill(&ring);
    print("{any} {any} {d} {d}\n", .{ ring.items, lib.squares, lib.fold(.{ 1, 2, 3 }), lib.issue() });
    print("{d} {d}\n", .{ lib.lookalikes(), lib.largest(i8, &.{ -4, 9, 2 }) });
}
