const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    const value: lib.@"a type" = .{ .@"error" = 1 };
    print("{d} {d} {d} {d}\n", .{ lib.apigen, lib.lib, lib.std.mem, value.@"fn"(10) });
    print("{c} {c} {c} {d}\n", .{ lib.left.side(), lib.right.side(), lib.@"left.side"(), lib.side() });
    print("{d} {d}\n", .{ lib.@"größe \"in\" \\ {{bytes}}"(), lib.u8(4) });
    print("{d} {d}\n", .{ lib.third(9, "", 1, true, 2, 3), lib.api(1, 2, 3, 4, 5) });
    print("{d} {d}\n", .{ lib.own_file.call(9, 4), lib.own_folder.Sealed.get(&.{ .apigen = 6 }) });
}
