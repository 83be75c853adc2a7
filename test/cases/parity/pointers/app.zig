const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    var words: [3]u32 align(16) = .{ 1, 2, 3 };
    var at: *const u32 = &words[0];
    lib.point(&at, &words[2]);
    print("{d} {any} {d} {d}\n", .{ lib.lengths("a", "ab", "", "abc"), lib.tail(&words), at.*, lib.address(@ptrFromInt(0)) });
    print("{} {} {d}\n", .{ lib.same(null) == null, lib.same(&words) == @as(*anyopaque, &words), lib.orEmpty(null).?.len });
    print("{any} {s}\n", .{ lib.transpose(.{ .{ 1, 2, 3 }, .{ -4, -5, -6 } }), @as([*:0]const u8, &lib.terminated("ab".*)) });
    print("{d} {d}\n", .{ @as(f64, @floatCast(lib.widen(0.5, 1.25, -8))), lib.narrow(-3, 200, 100, true) });
    print("{}\n", .{lib.square(1 << 200) == 1 << 400});
}
