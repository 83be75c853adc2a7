//! A loaded shared library and the manifest in it.
const Binary = @This();
const std = @import("std");
const fingerprint = @import("../fingerprint.zig");
const image = @import("image.zig");
const loans = @import("../bridge/loans.zig");
const Manifest = @import("../manifest.zig").Manifest;
const owner = @import("../bridge/owner.zig");
const report = @import("report.zig");
const system = @import("system.zig");

handle: system.Handle,
manifest: *const Manifest,

/// `expected` completes the sentence "it is not ..." for a library without `symbol`.
pub fn open(io: std.Io, path: []const u8, symbol: [*:0]const u8, expected: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Binary {
    if (!image.isWhole(io, path)) return report.fail(diagnostic, error.CannotLoad, "the file is incomplete; it may still be being written", .{});
    const handle = try system.open(path, diagnostic);
    errdefer system.close(handle);
    const found = system.find(handle, symbol) orelse
        return report.fail(diagnostic, error.WrongLibrary, "it is not {s}: it has no symbol `{s}`", .{ expected, symbol });
    const version: *const u32 = @ptrCast(@alignCast(found));
    if (version.* != fingerprint.wire_version) return report.fail(
        diagnostic,
        error.WrongWireVersion,
        "it has wire version {d}, and this program has version {d}. Build both with one release of zig-apigen",
        .{ version.*, fingerprint.wire_version },
    );
    const manifest: *const Manifest = @ptrCast(@alignCast(found));
    manifest.retain();
    return .{ .handle = handle, .manifest = manifest };
}

/// The same file may be open more than once, so its bridge slots go only with the last.
pub fn close(binary: Binary) void {
    loans.endKept();
    if (binary.manifest.release()) owner.forget(binary.manifest.owner);
    system.close(binary.handle);
}
