const std = @import("std");
const lib = @import("lib");

pub const std_options: std.Options = .{ .log_level = .err };
pub const panic = std.debug.FullPanic(std.debug.defaultPanic);

pub fn main() !void {
    var player: lib.Player = .{ .gpa = .init(std.heap.page_allocator), .height = 4 };
    try lib.grow(&player);
    std.debug.print("{d}, library: {s}, consumer: {s}", .{ player.height, lib.ownMiss(), lib.apigen.fast_path_miss orelse "fast" });
}

test "a test is on the fast path too" {
    try std.testing.expectEqual(null, lib.apigen.fast_path_miss);
}
