//! `loaded scalars WAY COUNT` makes COUNT calls into a library that it loads itself.
const std = @import("std");
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

var hand_mix: *const fn (u32, u64) callconv(.c) u64 = undefined;

pub fn main(init: std.process.Init) !void {
    const args = init.minimal.args.vector;
    const count = try std.fmt.parseInt(u32, std.mem.span(args[3]), 10);
    var library = try lib.apigen.load(init.io, "liblib.so", null);
    defer library.close();
    hand_mix = @ptrCast(@alignCast(std.c.dlsym(std.c.dlopen("./libhand.so", .{ .NOW = true }), "hand_mix")));
    const by_hand = std.mem.eql(u8, std.mem.span(args[2]), "by_hand");
    _ = std.c.printf("%llu\n", if (by_hand) scalars(true, count) else scalars(false, count));
}

noinline fn scalars(comptime by_hand: bool, count: u32) u64 {
    var sum: u64 = 0;
    for (0..count) |i| sum = if (by_hand) hand_mix(@intCast(i), sum) else lib.mix(@intCast(i), sum);
    return sum;
}
