//! Looks a function up in a manifest, and says what is wrong when it is there under another fingerprint.
const std = @import("std");
const difference = @import("difference.zig");
const fingerprint = @import("../types/fingerprint.zig");
const Manifest = @import("../manifest.zig").Manifest;
const Need = @import("need.zig").Need;
const precomputed = @import("../precomputed/table.zig");
const report = @import("report.zig");

const nameIn = fingerprint.nameIn;

/// Null if the manifest has no function of that name at all.
pub fn find(
    manifest: *const Manifest,
    need: *const Need,
    sides: [2][]const u8,
    diagnostic: ?*report.Diagnostic,
) report.Error!?*const anyopaque {
    // The optimizer would keep only its fields, and `zig-apigen explain` looks for the whole.
    std.mem.doNotOptimizeAway(need);
    const symbol = std.mem.span(need.symbol);
    if (manifest.lookup(symbol)) |address| return address;
    for (manifest.symbols[0..manifest.symbol_count]) |offered| {
        const other = std.mem.span(offered.name);
        if (!std.mem.eql(u8, nameIn(other), nameIn(symbol))) continue;
        report.add(diagnostic, "`{s}` differs", .{nameIn(symbol)});
        precomputed.unpackRecords();
        difference.explain(diagnostic, .{ need.record, offered.record }, sides);
        if (fingerprint.hasLikeBuildsHint(symbol)) {
            report.add(
                diagnostic,
                "\n  It needs like builds: build both sides alike, or the library with `.debug_consumers = true`.",
                .{},
            );
        }
        return error.Incompatible;
    }
    return null;
}

pub fn missing(need: *const Need, sides: [2][]const u8, diagnostic: ?*report.Diagnostic) report.Error {
    return report.fail(
        diagnostic,
        error.Incompatible,
        "{s} needs `{s}`, which {s} does not have",
        .{ sides[0], nameIn(std.mem.span(need.symbol)), sides[1] },
    );
}
