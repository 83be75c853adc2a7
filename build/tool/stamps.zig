//! A list of files as a step read them, to tell later whether one has been edited since.
//! Each is `SIZE TIME SHA-256 PATH` and a zero byte. `src/memory/stamps.ts` writes such lists too.
const std = @import("std");
const Disk = @import("Disk.zig");
const Sha256 = std.crypto.hash.sha2.Sha256;

pub const file_name = "inputs.stamps";

/// Reads a file, and adds it to `list`. Null if it cannot be read.
pub fn read(disk: Disk, list: *std.ArrayList(u8), file: []const u8) !?[:0]const u8 {
    // The time is taken first, so that an edit during the read makes it differ.
    const size_and_time = try sizeAndTime(disk, file);
    const contents = disk.tryRead(file) catch return null;
    try list.print(disk.arena, "{s}{s} {s}\x00", .{ size_and_time, &digest(contents), try disk.absolute(file) });
    return contents;
}

/// The first file of the list in `list_file` that now has other contents.
pub fn firstEdited(disk: Disk, list_file: []const u8) !?[]const u8 {
    var stamps = std.mem.tokenizeScalar(u8, disk.read(list_file) orelse return list_file, 0);
    while (stamps.next()) |stamp| {
        var words = std.mem.splitScalar(u8, stamp, ' ');
        for (0..2) |_| _ = words.next();
        const expected = words.next().?;
        const file = words.rest();
        if (std.mem.startsWith(u8, stamp, try sizeAndTime(disk, file))) continue;
        if (!std.mem.eql(u8, &digest(disk.tryRead(file) catch return file), expected)) return file;
    }
    return null;
}

fn sizeAndTime(disk: Disk, file: []const u8) ![]const u8 {
    const stat = std.Io.Dir.cwd().statFile(disk.io, file, .{}) catch return "? ? ";
    return std.fmt.allocPrint(disk.arena, "{d} {d} ", .{ stat.size, stat.mtime.nanoseconds });
}

fn digest(contents: []const u8) [2 * Sha256.digest_length]u8 {
    var bytes: [Sha256.digest_length]u8 = undefined;
    Sha256.hash(contents, &bytes, .{});
    return std.fmt.bytesToHex(bytes, .lower);
}
