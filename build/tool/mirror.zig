//! `mirror FROM TO` copies the files of the generator's output that differ to a folder whose path never changes.
//!
//! The output has a new path after every edit. Zig compiles a program again when the path of one of its modules
//! changes, and an incremental compiler that is running never learns the new one.
const std = @import("std");
const Disk = @import("Disk.zig");

pub fn run(disk: Disk, args: []const []const u8) !void {
    // A file that names the output last copied spares comparing them. It is empty while a copy is under way.
    const origin = try disk.join(args[1], "origin");
    const lock = try lockFolder(disk, args[1]);
    defer lock.close(disk.io);
    if (std.mem.eql(u8, disk.read(origin) orelse "", args[0])) return;
    try disk.update(origin, "");

    var from = try std.Io.Dir.cwd().openDir(disk.io, args[0], .{ .iterate = true });
    defer from.close(disk.io);
    var walker = try from.walk(disk.arena);
    defer walker.deinit();
    while (try walker.next(disk.io)) |entry| {
        if (entry.kind != .file) continue;
        try disk.update(try disk.join(args[1], entry.path), disk.read(try disk.join(args[0], entry.path)).?);
    }
    try disk.update(origin, args[0]);
}

/// Waits for another build that is copying. A file system without locks does without.
fn lockFolder(disk: Disk, folder: []const u8) !std.Io.File {
    const cwd = std.Io.Dir.cwd();
    try cwd.createDirPath(disk.io, folder);
    const file = try disk.join(folder, "lock");
    return cwd.createFile(disk.io, file, .{ .lock = .exclusive }) catch |err| switch (err) {
        error.FileLocksUnsupported => cwd.createFile(disk.io, file, .{}),
        else => err,
    };
}
