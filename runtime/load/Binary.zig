//! A loaded shared library and the manifest in it.
const Binary = @This();
const std = @import("std");
const files = @import("files.zig");
const fingerprint = @import("../types/fingerprint.zig");
const Manifest = @import("../manifest.zig").Manifest;
const owner = @import("../bridge/owner.zig");
const programs = @import("../process/program.zig");
const report = @import("report.zig");
const system = @import("system.zig");

file: *files.File,
manifest: *const Manifest,

/// Takes over `file`. `expected` completes the sentence "it is not ..." for a library without `symbol`.
pub fn of(
    file: *files.File,
    symbol: [*:0]const u8,
    expected: []const u8,
    diagnostic: ?*report.Diagnostic,
) report.Error!Binary {
    errdefer files.close(file, .unload);
    const found = system.find(file.handle, symbol) orelse
        return report.fail(diagnostic, error.WrongLibrary, "it is not {s}: it has no symbol `{s}`", .{ expected, symbol });
    const version: *const u32 = @ptrCast(@alignCast(found));
    if (version.* != fingerprint.wire_version) return report.fail(
        diagnostic,
        error.WrongWireVersion,
        "it has wire version {d}, and this program has version {d}. Build both with one release of zig-apigen",
        .{ version.*, fingerprint.wire_version },
    );
    try files.checkLinks(file, if (file.is_version) symbol else null, diagnostic);
    const manifest: *const Manifest = @ptrCast(@alignCast(found));
    manifest.retain();
    if (programs.current()) |program| manifest.join(program);
    return .{ .file = file, .manifest = manifest };
}

/// Lets this binary call the streams that `old` has left in the state that they share.
pub fn inheritStreams(binary: Binary, old: *const Manifest) void {
    const heir = binary.manifest.owner.streams() orelse return;
    if (old.owner.streams()) |peer| peer.bequeath(heir);
    if (owner.here.streams()) |peer| peer.introduce(heir);
}

/// The same file may be open more than once, so only the last `close` frees its bridge slots.
pub fn close(binary: Binary, closing: files.Closing) void {
    if (binary.manifest.release()) {
        owner.forget(binary.manifest.owner);
        if (binary.manifest.owner.streams()) |peer| peer.leave();
    }
    files.close(binary.file, closing);
}
