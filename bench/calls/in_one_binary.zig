//! `in_one_binary COUNT` makes COUNT rounds of calls. `lib` is the source, or `static_api`.
const std = @import("std");
const lib = @import("lib");

pub fn main(init: std.process.Init.Minimal) void {
    const count = std.fmt.parseInt(u32, std.mem.span(init.args.vector[1]), 10) catch unreachable;
    var sum: u64 = 0;
    var v: lib.Vec3 = .{ .x = 1, .y = 2, .z = 3 };
    for (0..count) |i| {
        sum = lib.mix(@intCast(i), sum) +% lib.ends("abcdefgh"[0 .. i % 8 + 1]);
        v = lib.scale(v, if (sum & 1 == 0) -1 else 1);
    }
    _ = std.c.printf("%llu %f\n", sum, @as(f64, v.x + v.y + v.z));
}
