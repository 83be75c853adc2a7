//! Keeps the API bound to the newest good build of a library. Any thread may call the API at any
//! time, but only one at a time may use the reloader.
const Reloader = @This();
const std = @import("std");
const builtin = @import("builtin");
const Binary = @import("Binary.zig");
const handover = @import("handover.zig");
const imports = @import("imports.zig");
const report = @import("report.zig");
const session = @import("session.zig");
const system = @import("system.zig");

const cwd = std.Io.Dir.cwd;

io: std.Io,
gpa: std.mem.Allocator,
path: []const u8,
/// The file as it was when it was last loaded or refused.
seen: ?Stamp = null,
/// Oldest first. The last is the one in use.
versions: std.ArrayList(Version) = .empty,

pub const Error = report.Error || std.mem.Allocator.Error;

const Stamp = struct { inode: std.Io.File.INode, size: u64, modified: i96, changed: i96 };

/// A copy is what gets loaded: Windows locks a loaded file, and elsewhere writing to one changes running code.
const Version = struct { binary: Binary, copy: []const u8 };

/// Loads the library at `path`, whose folder must be writable. This runs the library's code.
pub fn open(io: std.Io, gpa: std.mem.Allocator, path: []const u8, diagnostic: ?*report.Diagnostic) Error!Reloader {
    report.begin(diagnostic, path);
    try session.claim(diagnostic);
    var reloader: Reloader = .{ .io = io, .gpa = gpa, .path = &.{} };
    errdefer reloader.close();
    reloader.path = try gpa.dupe(u8, path);
    if (!try reloader.poll(null, diagnostic)) return report.fail(diagnostic, error.CannotLoad, "the file is being written", .{});
    return reloader;
}

/// Switches to the file's contents if they have changed, and says whether it did. Otherwise it
/// costs one `stat`. On an error the old code keeps running, and that build is not tried again.
///
/// `state` is null, or the address of the program's only pointer to its only instance of an opaque
/// type. If that type has changed, the library's migration function replaces the pointer.
pub fn poll(reloader: *Reloader, state: anytype, diagnostic: ?*report.Diagnostic) Error!bool {
    const before = try reloader.stamp(diagnostic);
    if (std.meta.eql(reloader.seen, before)) return false;
    report.begin(diagnostic, reloader.path);
    try reloader.versions.ensureUnusedCapacity(reloader.gpa, 1);
    const copy = try reloader.makeCopy(diagnostic);
    var is_kept = false;
    defer if (!is_kept) reloader.discard(copy);
    if (!std.meta.eql(before, try reloader.stamp(diagnostic))) return false;
    reloader.seen = before;

    const binary = try session.openChecked(reloader.io, copy, diagnostic);
    errdefer binary.close();
    const old = if (reloader.versions.items.len == 0) null else reloader.versions.items[reloader.versions.items.len - 1].binary.manifest;
    try handover.run(old, binary.manifest, .of(state), diagnostic);
    imports.bind(binary.manifest);

    // Deleted now where that is allowed, so that a crash leaves nothing behind.
    if (builtin.os.tag != .windows) system.delete(reloader.io, copy);
    reloader.versions.appendAssumeCapacity(.{ .binary = binary, .copy = copy });
    is_kept = true;
    return true;
}

/// Unloads the replaced versions, except for the oldest `keep`. Asserts that no call is in
/// progress in them, and that nothing points into them: a string, a callback, or an `Allocator` that one stored.
pub fn release(reloader: *Reloader, keep: usize) void {
    const replaced = reloader.versions.items.len - 1;
    if (keep >= replaced) return;
    for (reloader.versions.items[keep..replaced]) |version| reloader.unload(version);
    reloader.versions.replaceRangeAssumeCapacity(keep, replaced - keep, &.{});
}

/// Unloads every version. Asserts that no call is in progress.
pub fn close(reloader: *Reloader) void {
    session.end();
    for (reloader.versions.items) |version| reloader.unload(version);
    reloader.versions.deinit(reloader.gpa);
    reloader.gpa.free(reloader.path);
    reloader.* = undefined;
}

fn stamp(reloader: *const Reloader, diagnostic: ?*report.Diagnostic) report.Error!Stamp {
    const stat = cwd().statFile(reloader.io, reloader.path, .{}) catch |err| {
        report.begin(diagnostic, reloader.path);
        return report.fail(diagnostic, error.CannotLoad, "cannot read the file: {t}", .{err});
    };
    return .{ .inode = stat.inode, .size = stat.size, .modified = stat.mtime.nanoseconds, .changed = stat.ctime.nanoseconds };
}

/// Beside the original, so that the libraries it depends on are found as they would be for it.
fn makeCopy(reloader: *const Reloader, diagnostic: ?*report.Diagnostic) Error![]const u8 {
    var unique: [8]u8 = undefined;
    reloader.io.random(&unique);
    const copy = try std.fmt.allocPrint(reloader.gpa, "{s}.{x}.loaded", .{ reloader.path, &unique });
    errdefer reloader.discard(copy);
    copyFile(reloader.io, reloader.path, copy) catch |err|
        return report.fail(diagnostic, error.CannotLoad, "cannot copy the file to `{s}`: {t}", .{ copy, err });
    return copy;
}

/// `Dir.copyFile` ends in a kind of rename that wine does not have.
fn copyFile(io: std.Io, from: []const u8, to: []const u8) !void {
    const source = try cwd().openFile(io, from, .{});
    defer source.close(io);
    const target = try cwd().createFile(io, to, .{ .exclusive = true });
    defer target.close(io);
    var buffer: [16 * 1024]u8 = undefined;
    var reader = source.reader(io, &.{});
    var writer = target.writer(io, &buffer);
    _ = writer.interface.sendFileAll(&reader, .unlimited) catch |err| return writer.err orelse err;
    writer.interface.flush() catch |err| return writer.err orelse err;
}

fn discard(reloader: *const Reloader, copy: []const u8) void {
    system.delete(reloader.io, copy);
    reloader.gpa.free(copy);
}

fn unload(reloader: *const Reloader, version: Version) void {
    version.binary.close();
    reloader.discard(version.copy);
}
