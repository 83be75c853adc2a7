//! Keeps a plugin's manifests right across incremental updates. An update that makes the interface or its implementation
//! a new type also makes a new manifest, but the exported name keeps leading to the first.
const std = @import("std");
const compat = @import("../base/compat.zig");
const Diagnostic = @import("report.zig").Diagnostic;
const edition = @import("../bridge/edition.zig");
const incremental = @import("../base/incremental.zig");
const Manifest = @import("../manifest.zig").Manifest;
const memory = @import("../base/memory.zig");
const owner = @import("../bridge/owner.zig");
const report = @import("report.zig");
const Section = @import("../base/section.zig").Section;

const Entry = extern struct {
    magic: usize = 0x0ffe_a91e,
    /// The manifests for other hosts are in the section too.
    runtime: *const owner.Owner = &owner.here,
    edition: ?*const anyopaque,
    manifest: *const Manifest,
    implementation: [*:0]const u8,
};

const Entries = Section("apigen_plugins", Entry);

/// Call it in a `comptime` block, for a manifest that has this file's `retain`.
pub fn list(comptime manifest: *const Manifest, comptime Implementation: type) void {
    if (incremental.may_link_this) _ = struct {
        var entry: Entry linksection(Entries.link_name) = .{
            .edition = edition.whileUsed(@This()),
            .manifest = manifest,
            .implementation = @typeName(Implementation),
        };

        comptime {
            // Nothing names the entry, so only an export keeps it.
            @export(&entry, .{ .name = "apigen.offers." ++ incremental.numberOf(@This()), .visibility = .hidden });
        }
    };
}

/// A host calls this before it reads a manifest's symbols.
pub const retain = if (incremental.may_link_this) &updateAndRetain else usual_retain;

const usual_retain = compat.defaultValue(Manifest, "retain").?.*;

fn updateAndRetain() callconv(.c) void {
    usual_retain();
    if (!incremental.hasLinkedThis()) return;
    var entries: Entries = .all();
    while (entries.next()) |entry| if (entry.runtime == &owner.here) update(entry.manifest);
}

fn update(manifest: *const Manifest) void {
    const wanted = inUse(manifest.name) orelse return store(&manifest.attach, @intFromPtr(&refuse));
    store(&manifest.symbols, @intFromPtr(wanted.symbols));
    store(&manifest.symbol_count, wanted.symbol_count);
}

/// Null if there is none, or if nothing tells which of two implementations the plugin now names.
fn inUse(name: [*:0]const u8) ?*const Manifest {
    var newest: ?*const Entry = null;
    var entries: Entries = .all();
    while (entries.next()) |entry| {
        if (entry.edition != edition.current or std.mem.orderZ(u8, entry.manifest.name, name) != .eq) continue;
        if (newest) |earlier| if (std.mem.orderZ(u8, earlier.implementation, entry.implementation) != .eq) return null;
        newest = entry;
    }
    return (newest orelse return null).manifest;
}

fn store(field: anytype, value: usize) void {
    const word: *usize = @ptrCast(@constCast(field));
    if (word.* != value) {
        memory.store(word, value) catch
            @panic("zig-apigen: this system does not let an incrementally built plugin update its manifest");
    }
}

fn refuse(_: *const Manifest, diagnostic: ?*Diagnostic) callconv(.c) bool {
    report.add(
        diagnostic,
        "an incremental build has left an earlier implementation of the interface in it. Restart the build",
        .{},
    );
    return false;
}
