const std = @import("std");
const lib = @import("lib");

pub fn main() !void {
    const box: lib.Box(u8, 1) = .{ .value = 9 };
    std.debug.print("{d} {d} {d}\n", .{ try lib.pick(.nothing, null), lib.leavesEarly(), lib.ticks() });
    std.debug.print("{d} {d} {d}\n", .{ box.get(), lib.Box(u8, 1).bump(), lib.count() });
    std.debug.print("{d} {} {d}\n", .{ (lib.Native{}).fd, lib.isAlive(), lib.queueOrNone() });
}
