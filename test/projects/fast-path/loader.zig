const std = @import("std");
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

pub fn main(init: std.process.Init) !void {
    var diagnostic: lib.apigen.Diagnostic = .{};
    var library = lib.apigen.load(init.io, "zig-out/lib/liblib.so", &diagnostic) catch return std.debug.print("{f}", .{diagnostic});
    defer library.close();
    var player: lib.Player = .{ .gpa = .init(init.gpa), .height = 4 };
    try lib.grow(&player);
    std.debug.print("{d}, consumer: {s}", .{ player.height, lib.apigen.fast_path_miss orelse "fast" });
}
