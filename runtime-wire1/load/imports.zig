//! The functions that a program calls in a library that it loads. Each has a slot in one linker
//! section, so the list holds exactly those that were compiled in, and costs nothing to keep.
const std = @import("std");
const builtin = @import("builtin");
const fingerprint = @import("../fingerprint.zig");
const library = @import("../library.zig");
const Manifest = @import("../manifest.zig").Manifest;
const matching = @import("matching.zig");
const options = @import("../options.zig");
const owner = @import("../bridge/owner.zig");
const report = @import("report.zig");

/// Whether this program binds the API with `load`, and not with the linker.
pub const is_loaded = for (options.chosen.load) |name| {
    if (std.mem.eql(u8, name, library.name)) break true;
} else false;

const Slot = extern struct {
    /// A linker may leave gaps between slots, and other libraries' slots are there too.
    mark: usize = slot_mark,
    runtime: *const owner.Owner = &owner.here,
    entry: *const anyopaque,
    unbound: *const anyopaque,
    symbol: [*:0]const u8,
    record: *const fingerprint.Record,
};

const slot_mark = 0x5107_a91e;

const section = switch (builtin.object_format) {
    .coff => ".apigen$m",
    .macho => "__DATA,__apigen",
    else => "apigen_imports",
};

pub fn Import(comptime name: []const u8, comptime symbol: [:0]const u8, comptime record: *const fingerprint.Record) type {
    return struct {
        var slot: Slot linksection(section) = .{ .entry = &unbound, .unbound = &unbound, .symbol = symbol, .record = record };

        pub inline fn entry() *const anyopaque {
            return @atomicLoad(*const anyopaque, &slot.entry, .unordered);
        }

        fn unbound() callconv(.c) noreturn {
            // Nothing that the optimizer can see writes to the slot, so it would take it for a constant.
            std.mem.doNotOptimizeAway(&slot);
            @panic("zig-apigen: `" ++ name ++ "` was called while its library is not loaded. Call `apigen.load` first.");
        }
    };
}

/// Makes the section exist in a program that calls nothing. On Windows, `$a` and `$z` sort to its ends.
var first: usize linksection(if (builtin.object_format == .coff) ".apigen$a" else section) = 1;
var last: usize linksection(".apigen$z") = 1;

const Slots = struct {
    address: usize,
    end: usize,

    fn all() Slots {
        std.mem.doNotOptimizeAway(&first);
        var slots: Slots = switch (builtin.object_format) {
            .coff => .{ .address = @intFromPtr(&first), .end = @intFromPtr(&last) },
            .macho => .{ .address = edge("\x01section$start$__DATA$__apigen"), .end = edge("\x01section$end$__DATA$__apigen") },
            else => .{ .address = edge("__start_" ++ section), .end = edge("__stop_" ++ section) },
        };
        std.mem.doNotOptimizeAway(&slots);
        return slots;
    }

    fn edge(comptime name: []const u8) usize {
        return @intFromPtr(@extern(*u8, .{ .name = name, .visibility = .hidden }));
    }

    fn next(slots: *Slots) ?*Slot {
        while (slots.address + @sizeOf(Slot) <= slots.end) {
            const slot: *Slot = @ptrFromInt(slots.address);
            slots.address += if (slot.mark == slot_mark) @sizeOf(Slot) else @alignOf(Slot);
            if (slot.mark == slot_mark and slot.runtime == &owner.here) return slot;
        }
        return null;
    }
};

/// `sides` names the caller and the offerer in the message.
pub fn check(manifest: *const Manifest, sides: [2][]const u8, diagnostic: ?*report.Diagnostic) report.Error!void {
    var slots: Slots = .all();
    while (slots.next()) |slot| {
        const symbol = std.mem.span(slot.symbol);
        if (try matching.find(manifest, symbol, slot.record, sides, diagnostic) == null) return matching.missing(symbol, sides, diagnostic);
    }
}

/// Asserts that `check` has passed. With null, calls panic again.
pub fn bind(manifest: ?*const Manifest) void {
    var slots: Slots = .all();
    while (slots.next()) |slot| {
        const entry = if (manifest) |offered| offered.lookup(std.mem.span(slot.symbol)).? else slot.unbound;
        @atomicStore(*const anyopaque, &slot.entry, entry, .release);
    }
}
