const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

fn adding(comptime amount: u32) lib.Step {
    return struct {
        fn add(n: u32) error{ TooBig, Odd }!u32 {
            return if (n > 1000) error.TooBig else n + amount;
        }
    }.add;
}

fn accept(offered: lib.Step) lib.Step {
    return offered;
}

fn decline(_: lib.Step) lib.Step {
    return adding(1);
}

fn again(depth: u32) u32 {
    return lib.descend(depth, again);
}

fn double(n: c_int) callconv(.c) c_int {
    return n * 2;
}

fn borrowLittle(gpa: std.mem.Allocator) error{OutOfMemory}![]u8 {
    return gpa.alloc(u8, 5);
}

fn borrowMuch(gpa: std.mem.Allocator) error{OutOfMemory}![]u8 {
    return gpa.alloc(u8, 500);
}

pub fn main() !void {
    print("{} {} {}\n", .{ lib.exchange(adding(1)) == null, lib.isKept(adding(1)), lib.isKept(adding(2)) });
    print("{} {} {}\n", .{ lib.exchange(null) == adding(1), lib.isOwn(lib.own()), lib.own() == lib.own() });
    print("{!d} {!d}\n", .{ lib.run(.{ .before = adding(2), .after = .{ lib.own(), adding(1) } }, 8), lib.run(lib.halving, 100) });
    print("{!d} {!d} {!d}\n", .{ lib.choose(accept, 8), lib.choose(accept, 7), lib.choose(decline, 2000) });
    print("{d} {d} {!d} {!d}\n", .{ again(50), lib.viaC(double), lib.lend(borrowLittle), lib.lend(borrowMuch) });

    // The same few functions crossing again and again must not use up the table.
    var total: u32 = 0;
    for (0..5000) |_| total += try lib.run(.{ .after = .{ adding(1), adding(2) } }, 0);
    print("{d}\n", .{total});
}
