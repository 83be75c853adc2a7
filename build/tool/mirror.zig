//! `mirror FROM TO` copies the files of the generator's output that differ to a folder whose path never changes.
//!
//! The output has a new path after every edit. Zig compiles a program again when the path of one of its modules
//! changes, and an incremental compiler that is running never learns the new one.
const std = @import("std");
const Disk = @import("Disk.zig");

pub fn run(disk: Disk, args: []const []const u8) !void {
    var from = try std.Io.Dir.cwd().openDir(disk.io, args[0], .{ .iterate = true });
    defer from.close(disk.io);
    var walker = try from.walk(disk.arena);
    defer walker.deinit();
    while (try walker.next(disk.io)) |entry| {
        if (entry.kind != .file) continue;
        try disk.update(try disk.join(args[1], entry.path), disk.read(try disk.join(args[0], entry.path)).?);
    }
}
