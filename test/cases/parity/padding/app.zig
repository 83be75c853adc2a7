const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

/// Leaves set bits where the next call's padding will be.
noinline fn soilStack(byte: u8) void {
    var junk: [4096]u8 = @splat(byte);
    std.mem.doNotOptimizeAway(&junk);
}

fn product(a: i12, b: u24) i40 {
    return @as(i40, a) * b;
}

noinline fn cross(seed: i64) void {
    const s = lib.sample(seed);
    print("{d} {d} {d} {d} {d} {d} {t}\n", .{ @as(i64, s.a), @as(i64, s.b), @as(u64, s.c), @as(u64, s.d), @as(u64, s.e), @as(i128, s.f), s.plane });
    print("{d} {d} {d}\n", .{ lib.sum(s.a, s.b, s.c, s.d, s.e, s.f), lib.sumFields(s), lib.viaCallback(seed, product) });
    const bits: u64 = @bitCast(seed);
    print("{d} {d} {d}\n", .{ @as(i64, lib.cutI3(seed)), @as(u64, lib.cutU21(bits)), @as(u64, lib.cutU40(bits) catch 0) });
    const many = lib.halve(.{ .many = .{ s.b, -1, 2047 } }).many;
    print("{d} {d} {d}\n", .{ @as(i64, lib.halve(.{ .small = s.a }).small), @as(u64, lib.halve(.{ .wide = s.e }).wide.?), @as(i64, many[0]) + many[1] + many[2] });
    const turned = lib.rotate(.{ s.b, -7, 2047 });
    print("{d} {d} {d}\n", .{ @as(i64, turned[0]), @as(i64, turned[1]), @as(i64, turned[2]) });
    print("{d}\n", .{lib.count(lib.positive(.{ 1, -1, 1, -1, @floatFromInt(seed) }), .{ s.d, 1, 0xfffffe })});
}

pub fn main() void {
    for ([_]i64{ -3, 0x7654_3210_fedc_ba95 }, [_]u8{ 0x00, 0xff }) |seed, junk| {
        soilStack(junk);
        cross(seed);
        soilStack(~junk);
        cross(seed);
    }
}
