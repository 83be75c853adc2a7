//! The copies that a `Reloader` loads. Each stays on disk while it is loaded, because stack traces and debuggers read it.
//! A program that crashes leaves its copies behind, so their names say which process they are for.
const std = @import("std");
const builtin = @import("builtin");
const system = @import("system.zig");

const ending = ".loaded";
const Unique = [8]u8;

/// `PATH.PROCESS.UNIQUE.loaded`: beside the original, so that the libraries it depends on are found as they would be for it.
pub fn newName(io: std.Io, gpa: std.mem.Allocator, path: []const u8) std.mem.Allocator.Error![]const u8 {
    var unique: Unique = undefined;
    io.random(&unique);
    const process: u32 = if (builtin.os.tag == .windows) std.os.windows.GetCurrentProcessId() else @intCast(std.c.getpid());
    return std.fmt.allocPrint(gpa, "{s}.{d}.{x}" ++ ending, .{ path, process, &unique });
}

/// Deletes the copies of `path` whose process has ended, as far as it can.
pub fn sweep(io: std.Io, path: []const u8) void {
    const original = std.fs.path.basename(path);
    const folder = std.Io.Dir.cwd().openDir(io, std.fs.path.dirname(path) orelse ".", .{ .iterate = true }) catch return;
    defer folder.close(io);
    var entries = folder.iterate();
    while (entries.next(io) catch return) |entry| {
        const suffix = std.mem.cutPrefix(u8, entry.name, original) orelse continue;
        if (isRunning(processIn(suffix) orelse continue)) continue;
        var buffer: [4096]u8 = undefined;
        system.delete(io, std.fmt.bufPrint(&buffer, "{s}{s}", .{ path, suffix }) catch continue);
    }
}

/// Null unless `newName` could have added this suffix.
fn processIn(suffix: []const u8) ?u31 {
    const middle = std.mem.cutSuffix(u8, std.mem.cutPrefix(u8, suffix, ".") orelse return null, ending) orelse return null;
    const process, const unique = std.mem.cutScalar(u8, middle, '.') orelse return null;
    if (unique.len != 2 * @sizeOf(Unique)) return null;
    for (unique) |digit| if (!std.ascii.isHex(digit)) return null;
    return std.fmt.parseUnsigned(u31, process, 10) catch null;
}

/// Windows does not let a loaded file be deleted, so there it does no harm to try.
fn isRunning(process: u31) bool {
    return builtin.os.tag != .windows and std.c.errno(std.c.kill(process, @enumFromInt(0))) != .SRCH;
}
