const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    var token: lib.Token = .{ .number = 12 };
    token.negate();
    var mode: lib.Mode = .{};
    mode.elevate();
    const line: lib.Line = .{ .bytes = "abc".* };
    print("{t} {d} {d} {}\n", .{ lib.Suit.clubs.next(), token.number, lib.Bits.exponent(.{ .float = 8 }), mode });
    print("{} {s} {} {d}\n", .{ line.isAligned(), &line.reversed().bytes, lib.Nothing.again(.{}, 0, .{}), lib.Handle.open().read() });
}
