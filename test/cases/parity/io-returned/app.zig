const std = @import("std");
const lib = @import("lib");

fn load(io: std.Io, path: []const u8, buffer: []u8) ![]u8 {
    return std.Io.Dir.cwd().readFile(io, path, buffer);
}

pub fn main() !void {
    const io = lib.start();
    defer lib.stop();
    try std.Io.Dir.cwd().writeFile(io, .{ .sub_path = "note.txt", .data = "kept" });
    var buffer: [16]u8 = undefined;
    var task = try io.concurrent(load, .{ io, "note.txt", &buffer });
    std.debug.print("{!s} {!s} {}\n", .{ task.await(io), load(io, "missing.txt", &.{}), lib.isOwn(io) });
}
