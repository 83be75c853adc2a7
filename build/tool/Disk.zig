//! Reads and writes whole files. The program is short-lived, so nothing is freed.
const Disk = @This();

const std = @import("std");
const Dir = std.Io.Dir;

arena: std.mem.Allocator,
io: std.Io,

pub fn join(disk: Disk, folder: []const u8, sub_path: []const u8) ![]const u8 {
    return std.fs.path.join(disk.arena, &.{ folder, sub_path });
}

/// Null if there is no such file.
pub fn read(disk: Disk, file: []const u8) ?[:0]const u8 {
    return disk.tryRead(file) catch |err| switch (err) {
        error.FileNotFound, error.NotDir, error.IsDir => null,
        else => std.process.fatal("cannot read `{s}`: {t}", .{ file, err }),
    };
}

pub fn tryRead(disk: Disk, file: []const u8) ![:0]const u8 {
    return Dir.cwd().readFileAllocOptions(disk.io, file, disk.arena, .unlimited, .of(u8), 0);
}

/// Writes a file, unless it already has these contents. The replacement is atomic, since another build may be reading
/// the file.
pub fn update(disk: Disk, file: []const u8, contents: []const u8) !void {
    if (disk.read(file)) |old| if (std.mem.eql(u8, old, contents)) return;
    var new = try Dir.cwd().createFileAtomic(disk.io, file, .{ .make_path = true, .replace = true });
    defer new.deinit(disk.io);
    try new.file.writeStreamingAll(disk.io, contents);
    try new.replace(disk.io);
}

pub fn absolute(disk: Disk, file: []const u8) ![]const u8 {
    return std.fs.path.resolve(disk.arena, &.{ try std.process.currentPathAlloc(disk.io, disk.arena), file });
}

/// Tells Zig's cache to run the step again when one of `inputs` changes.
pub fn writeDepfile(disk: Disk, depfile: []const u8, inputs: []const []const u8) !void {
    var text: std.ArrayList(u8) = .empty;
    try text.appendSlice(disk.arena, "output:");
    for (inputs) |input| {
        const file = try disk.absolute(input);
        // Zig reads a path between quotes as it stands, and one without them with `\ ` for a space.
        if (std.mem.findScalar(u8, file, '"') == null)
            try text.print(disk.arena, " \"{s}\"", .{file})
        else
            try text.print(disk.arena, " {s}", .{try std.mem.replaceOwned(u8, disk.arena, file, " ", "\\ ")});
    }
    try disk.update(depfile, text.items);
}
