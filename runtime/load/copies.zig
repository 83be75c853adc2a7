//! The copies of a library that are loaded in its place. A program that crashes may leave some behind, so their names say
//! which process they are for.
const std = @import("std");
const builtin = @import("builtin");
const report = @import("report.zig");
const system = @import("system.zig");

const ending = ".loaded";
const Unique = [8]u8;

pub const Error = report.Error || std.mem.Allocator.Error;

/// Copies `original` to `BESIDE.PROCESS.UNIQUE.loaded`. A copy in the original's folder finds the same linked libraries.
pub fn make(
    io: std.Io,
    gpa: std.mem.Allocator,
    original: []const u8,
    beside: []const u8,
    diagnostic: ?*report.Diagnostic,
) Error![:0]const u8 {
    var unique: Unique = undefined;
    io.random(&unique);
    const process: u32 = if (builtin.os.tag == .windows) std.os.windows.GetCurrentProcessId() else @intCast(std.c.getpid());
    const copy = try std.fmt.allocPrintSentinel(gpa, "{s}.{d}.{x}" ++ ending, .{ beside, process, &unique }, 0);
    errdefer delete(gpa, copy);
    copyFile(io, original, copy) catch |err| return report.fail(
        diagnostic,
        error.CannotLoad,
        "cannot copy the file to `{s}`: {t}",
        .{ copy, err },
    );
    return copy;
}

pub fn delete(gpa: std.mem.Allocator, copy: [:0]const u8) void {
    system.delete(copy);
    gpa.free(copy);
}

/// `Dir.copyFile` ends in a kind of rename that wine does not have.
fn copyFile(io: std.Io, from: []const u8, to: []const u8) !void {
    const source = try std.Io.Dir.cwd().openFile(io, from, .{});
    defer source.close(io);
    const target = try std.Io.Dir.cwd().createFile(io, to, .{ .exclusive = true });
    defer target.close(io);
    var buffer: [16 * 1024]u8 = undefined;
    var reader = source.reader(io, &.{});
    var writer = target.writer(io, &buffer);
    _ = writer.interface.sendFileAll(&reader, .unlimited) catch |err| return writer.err orelse err;
    writer.interface.flush() catch |err| return writer.err orelse err;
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
        const terminated = std.fmt.bufPrint(&buffer, "{s}{s}\x00", .{ path, suffix }) catch continue;
        system.delete(terminated[0 .. terminated.len - 1 :0]);
    }
}

/// Null unless `make` could have added this suffix.
fn processIn(suffix: []const u8) ?u31 {
    const middle = std.mem.cutSuffix(u8, std.mem.cutPrefix(u8, suffix, ".") orelse return null, ending) orelse return null;
    const process, const unique = std.mem.cutScalar(u8, middle, '.') orelse return null;
    if (unique.len != 2 * @sizeOf(Unique)) return null;
    for (unique) |digit| if (!std.ascii.isHex(digit)) return null;
    return std.fmt.parseUnsigned(u31, process, 10) catch null;
}

/// Always false on Windows, where an attempt to delete a loaded file fails and does no harm.
fn isRunning(process: u31) bool {
    return builtin.os.tag != .windows and std.c.errno(std.c.kill(process, @enumFromInt(0))) != .SRCH;
}
