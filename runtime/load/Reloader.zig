//! Keeps the API bound to the newest good build of a library. Any thread may call the API at any
//! time, but only one at a time may use the reloader.
const Reloader = @This();
const std = @import("std");
const Binary = @import("Binary.zig");
const copies = @import("copies.zig");
const files = @import("files.zig");
const handover = @import("handover.zig");
const imports = @import("imports.zig");
const report = @import("report.zig");
const session = @import("session.zig");
const system = @import("system.zig");

io: std.Io,
gpa: std.mem.Allocator,
/// As it was given.
path: []const u8,
/// `path`, resolved against the working folder at the time of `open`.
absolute_path: []const u8 = &.{},
/// The file as it was when it was last loaded or refused.
seen: ?files.Stamp = null,
/// Oldest first. The last is the one in use.
versions: std.ArrayList(Binary) = .empty,

pub const Error = report.Error || std.mem.Allocator.Error;

/// Loads the library at `path`, whose folder must be writable. This runs the library's code.
pub fn open(io: std.Io, gpa: std.mem.Allocator, path: []const u8, diagnostic: ?*report.Diagnostic) Error!Reloader {
    report.begin(diagnostic, path);
    try session.claim(diagnostic);
    var reloader: Reloader = .{ .io = io, .gpa = gpa, .path = &.{} };
    errdefer reloader.close();
    var buffer: [std.fs.max_path_bytes]u8 = undefined;
    reloader.path = try gpa.dupe(u8, path);
    reloader.absolute_path = try gpa.dupe(u8, system.absolute(path, &buffer) orelse path);
    copies.sweep(io, path);
    if (!try reloader.poll(null, diagnostic)) {
        return report.fail(diagnostic, error.CannotLoad, "the file is being written", .{});
    }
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
    errdefer reloader.seen = before;
    const file = try files.openVersion(reloader.io, reloader.absolute_path, before, diagnostic) orelse return false;
    const binary = try session.checked(file, diagnostic);
    errdefer binary.close(.unload);
    const old: ?Binary = if (reloader.versions.items.len == 0)
        null
    else
        reloader.versions.items[reloader.versions.items.len - 1];
    if (old) |running| binary.inheritStreams(running.manifest);
    try handover.run(if (old) |running| running.manifest else null, binary.manifest, .of(state), diagnostic);
    imports.bind(binary.manifest);

    files.replaceVersion(if (old) |running| running.file else null, binary.file, binary.manifest.name);
    reloader.versions.appendAssumeCapacity(binary);
    reloader.seen = before;
    return true;
}

/// Unloads the replaced versions, except for the oldest `keep`. No call may be in progress
/// in them, and nothing may point into them: a string, a callback, or an `Allocator` that one stored.
pub fn release(reloader: *Reloader, keep: usize) void {
    std.debug.assert(reloader.versions.items.len > 0);
    const replaced = reloader.versions.items.len - 1;
    if (keep >= replaced) return;
    for (reloader.versions.items[keep..replaced]) |version| version.close(.unload);
    reloader.versions.replaceRangeAssumeCapacity(keep, replaced - keep, &.{});
}

/// Closes every version. No call may be in progress.
pub fn close(reloader: *Reloader) void {
    session.end();
    for (reloader.versions.items) |version| version.close(.retain);
    reloader.versions.deinit(reloader.gpa);
    reloader.gpa.free(reloader.path);
    reloader.gpa.free(reloader.absolute_path);
    reloader.* = undefined;
}

fn stamp(reloader: *const Reloader, diagnostic: ?*report.Diagnostic) report.Error!files.Stamp {
    return files.Stamp.of(reloader.io, reloader.absolute_path) catch |err| {
        report.begin(diagnostic, reloader.path);
        return report.fail(diagnostic, error.CannotLoad, "cannot read the file: {t}", .{err});
    };
}
