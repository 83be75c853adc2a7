//! `mirror FROM TO NAME own|dependency` copies the changed files of the generator's output to a folder whose path
//! never changes.
//!
//! The output has a new path after every edit. Zig compiles a program again when the path of one of its modules
//! changes, and an incremental compiler that is running never learns the new path.
//!
//! The command also shows the generator's warnings, and says what is left out of the API when that changes. Compile
//! errors in the project's own source are shown in every build, as they would be with a static import.
const std = @import("std");
const Disk = @import("Disk.zig");

pub fn run(disk: Disk, args: []const []const u8) !void {
    const from, const to, const name, const owner = args[0..4].*;
    const lock = try lockFolder(disk, to);
    defer lock.close(disk.io);

    const list = try disk.join(to, "left-out.txt");
    const listed_before = disk.read(list) orelse "";
    if (try copy(disk, from, to)) std.debug.print("{s}", .{disk.read(try disk.join(to, "warnings.txt")).?});
    const listed = disk.read(list).?;
    const has_changed = !std.mem.eql(u8, listed, listed_before);
    const shows_mistakes = has_changed or std.mem.eql(u8, owner, "own");
    const mistakes = if (shows_mistakes) disk.read(try disk.join(to, "mistakes.txt")).? else "";
    if (listed.len == 0 or !has_changed and mistakes.len == 0) return;
    const count = std.mem.countScalar(u8, listed, '\n');
    std.debug.print(
        "{s}note: {d} left out of the API of `{s}`; {s} lists each with the reason, as `zig-apigen explain` does\n",
        .{ mistakes, count, name, list },
    );
}

/// Returns false if `to` had this output already.
fn copy(disk: Disk, from: []const u8, to: []const u8) !bool {
    // The file `origin` names the output that was copied last, which saves comparing every file. It is empty while a
    // copy is under way.
    const origin = try disk.join(to, "origin");
    if (std.mem.eql(u8, disk.read(origin) orelse "", from)) return false;
    try disk.update(origin, "");

    var folder = try std.Io.Dir.cwd().openDir(disk.io, from, .{ .iterate = true });
    defer folder.close(disk.io);
    var walker = try folder.walk(disk.arena);
    defer walker.deinit();
    while (try walker.next(disk.io)) |entry| {
        if (entry.kind != .file) continue;
        try disk.update(try disk.join(to, entry.path), disk.read(try disk.join(from, entry.path)).?);
    }
    try disk.update(origin, from);
    return true;
}

/// Waits for any other build that is copying. On a file system without locks, the copy goes ahead unlocked.
fn lockFolder(disk: Disk, folder: []const u8) !std.Io.File {
    const cwd = std.Io.Dir.cwd();
    try cwd.createDirPath(disk.io, folder);
    const file = try disk.join(folder, "lock");
    return cwd.createFile(disk.io, file, .{ .lock = .exclusive }) catch |err| switch (err) {
        error.FileLocksUnsupported => cwd.createFile(disk.io, file, .{}),
        else => err,
    };
}
