//! Looks a function up in a manifest, and says what is wrong when it is there under another fingerprint.
const std = @import("std");
const difference = @import("difference.zig");
const fingerprint = @import("../fingerprint.zig");
const Manifest = @import("../manifest.zig").Manifest;
const report = @import("report.zig");

fn nameIn(symbol: []const u8) []const u8 {
    return symbol[0..symbol.len -| (fingerprint.suffix.len + 16)];
}

/// Null if the manifest has no function of that name at all.
pub fn find(
    manifest: *const Manifest,
    symbol: []const u8,
    record: *const fingerprint.Record,
    sides: [2][]const u8,
    diagnostic: ?*report.Diagnostic,
) report.Error!?*const anyopaque {
    if (manifest.lookup(symbol)) |address| return address;
    for (manifest.symbols[0..manifest.symbol_count]) |offered| {
        const other = std.mem.span(offered.name);
        if (other.len != symbol.len or !std.mem.startsWith(u8, other, symbol[0 .. symbol.len - 16])) continue;
        report.add(diagnostic, "`{s}` differs", .{nameIn(symbol)});
        difference.explain(diagnostic, .{ record, offered.record }, sides);
        return error.Incompatible;
    }
    return null;
}

pub fn missing(symbol: []const u8, sides: [2][]const u8, diagnostic: ?*report.Diagnostic) report.Error {
    return report.fail(diagnostic, error.Incompatible, "{s} needs `{s}`, which {s} does not have", .{ sides[0], nameIn(symbol), sides[1] });
}
