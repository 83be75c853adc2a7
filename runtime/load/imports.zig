//! The functions that a program calls in a library that it loads. Each has a slot in one linker
//! section, so the list holds exactly those that were compiled in, and costs nothing to keep.
const std = @import("std");
const aliases = @import("../bridge/aliases.zig");
const edition = @import("../bridge/edition.zig");
const fingerprint = @import("../types/fingerprint.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const Manifest = @import("../manifest.zig").Manifest;
const matching = @import("matching.zig");
const Need = @import("need.zig").Need;
const options = @import("../options.zig");
const report = @import("report.zig");
const Section = @import("../base/section.zig").Section;
const tracing = @import("../calls/tracing.zig");

/// Whether this program binds the API with `load`, and not with the linker.
pub const is_loaded = !library.link.is_static and for (options.chosen.load) |name| {
    if (std.mem.eql(u8, name, library.name)) break true;
} else false;

const Slot = extern struct {
    magic: usize = 0x5107_a91e,
    /// The slots of other libraries and of earlier editions are in the section too.
    edition: ?*const anyopaque,
    entry: *const anyopaque,
    unbound: *const anyopaque,
    is_optional: bool,
    need: Need,
};

const Slots = Section("apigen_imports", Slot);

pub fn Import(comptime name: []const u8, comptime need: Need) type {
    const is_optional = name.len == aliases.symbol.len and std.mem.eql(u8, name, aliases.symbol);
    return struct {
        var slot: Slot linksection(Slots.link_name) = Slot{
            .edition = edition.whileUsed(@This()),
            .entry = &unbound,
            .unbound = &unbound,
            .is_optional = is_optional,
            .need = need,
        };

        pub inline fn entry() *const anyopaque {
            return @atomicLoad(*const anyopaque, &slot.entry, .unordered);
        }

        pub fn isBound() bool {
            return entry() != slot.unbound;
        }

        fn unbound() callconv(.c) noreturn {
            // Nothing that the optimizer can see writes to the slot, so it would take it for a constant.
            std.mem.doNotOptimizeAway(&slot);
            @panic("zig-apigen: `" ++ name ++ "` was called while its library is not loaded. Call `apigen.load` first.");
        }
    };
}

fn nextOwn(slots: *Slots) ?*Slot {
    while (slots.next()) |slot| if (slot.edition == edition.current) return slot;
    return null;
}

/// `sides` names the caller and the offerer in the message.
pub fn check(manifest: *const Manifest, sides: [2][]const u8, diagnostic: ?*report.Diagnostic) report.Error!void {
    var slots: Slots = .all();
    while (nextOwn(&slots)) |slot| {
        if (incremental.hasLinkedThis() and isSuperseded(slot, manifest)) continue;
        if (try matching.find(manifest, &slot.need, sides, diagnostic) == null and !slot.is_optional) {
            return matching.missing(&slot.need, sides, diagnostic);
        }
    }
}

/// Without prepared fingerprints, a type from another module can change within one edition. An incremental update then
/// leaves a function with two slots, and only the library can tell which is in use.
fn isSuperseded(slot: *const Slot, manifest: *const Manifest) bool {
    if (manifest.lookup(std.mem.span(slot.need.symbol)) != null) return false;
    const name = fingerprint.nameIn(std.mem.span(slot.need.symbol));
    var slots: Slots = .all();
    while (nextOwn(&slots)) |other| {
        const symbol = std.mem.span(other.need.symbol);
        if (std.mem.eql(u8, fingerprint.nameIn(symbol), name) and manifest.lookup(symbol) != null) return true;
    }
    return false;
}

/// Call `check` first. With null, calls panic again.
pub fn bind(manifest: ?*const Manifest) void {
    @atomicStore(bool, &tracing.is_checked, false, .monotonic);
    if (library.has_sealed_values) library.parts.constants.forgetThunks();
    var slots: Slots = .all();
    while (nextOwn(&slots)) |slot| {
        const entry = if (manifest) |offered| offered.lookup(std.mem.span(slot.need.symbol)) else null;
        @atomicStore(*const anyopaque, &slot.entry, entry orelse slot.unbound, .release);
    }
}
