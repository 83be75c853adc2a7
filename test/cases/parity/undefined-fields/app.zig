const print = @import("std").debug.print;
const lib = @import("lib");

fn double(n: u32) u32 {
    return n * 2;
}

pub fn main() void {
    const plan = lib.Plan.init().with(.{ .move = -4 }, double);
    print("{!d} {!d} {!d}\n", .{ lib.Plan.follow(.{}), plan.follow(), plan.with(.{ .fail = error.Lost }, double).follow() });
}
