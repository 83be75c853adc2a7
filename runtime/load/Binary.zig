//! A loaded shared library and the manifest in it.
const Binary = @This();
const std = @import("std");
const debug_info = @import("../process/debug_info.zig");
const fingerprint = @import("../types/fingerprint.zig");
const image = @import("image.zig");
const Manifest = @import("../manifest.zig").Manifest;
const owner = @import("../bridge/owner.zig");
const programs = @import("../process/program.zig");
const report = @import("report.zig");
const system = @import("system.zig");

handle: system.Handle,
manifest: *const Manifest,

/// `expected` completes the sentence "it is not ..." for a library without `symbol`.
pub fn open(io: std.Io, path: []const u8, symbol: [*:0]const u8, expected: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Binary {
    if (!image.isWhole(io, path)) return report.fail(diagnostic, error.CannotLoad, "the file is incomplete; it may still be being written", .{});
    const handle = try system.open(path, diagnostic);
    debug_info.forgetAddresses();
    errdefer unload(handle);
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
    if (programs.current()) |program| manifest.join(program);
    return .{ .handle = handle, .manifest = manifest };
}

/// Lets this binary call the streams that `old` has left in the state that they share.
pub fn inheritStreams(binary: Binary, old: *const Manifest) void {
    const heir = binary.manifest.owner.streams() orelse return;
    if (old.owner.streams()) |peer| peer.bequeath(heir);
    if (owner.here.streams()) |peer| peer.introduce(heir);
}

/// The same file may be open more than once, so its bridge slots go only with the last.
pub fn close(binary: Binary) void {
    if (binary.manifest.release()) {
        owner.forget(binary.manifest.owner);
        if (binary.manifest.owner.streams()) |peer| peer.leave();
    }
    unload(binary.handle);
}

fn unload(handle: system.Handle) void {
    system.close(handle);
    debug_info.forgetAddresses();
}
