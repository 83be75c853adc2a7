//! What a library says of itself, under the symbol `NAME.apigen`. Part of the wire format.
const Diagnostic = @import("load/report.zig").Diagnostic;
const fingerprint = @import("fingerprint.zig");
const owner = @import("bridge/owner.zig");

pub const symbol_suffix = ".apigen";

pub const Symbol = extern struct {
    name: [*:0]const u8,
    address: *const anyopaque,
    record: *const fingerprint.Record,
};

/// An opaque type, a sealed field or a variable: memory whose layout no function's fingerprint covers.
pub const State = extern struct {
    name: [*:0]const u8,
    record: *const fingerprint.Record,
    /// The path to an `anyerror` in it, which no two builds can be shown to number alike.
    open_error: ?[*:0]const u8 = null,
    /// Set for a variable.
    address: ?*const fn () callconv(.c) [*]u8 = null,
    size: usize = 0,
    migrations: [*]const Migration = &[_]Migration{},
    migration_count: usize = 0,
};

pub const Migration = extern struct {
    from: *const fingerprint.Record,
    /// Returns null if it fails.
    run: *const fn (old: *anyopaque) callconv(.c) ?*anyopaque,
};

pub const Manifest = extern struct {
    /// First in every version of the format.
    wire_version: u32 = fingerprint.wire_version,
    owner: *const owner.Owner = &owner.here,
    symbols: [*]const Symbol,
    symbol_count: usize,
    /// Null if the library has state and was not built to describe it.
    states: ?[*]const State = null,
    state_count: usize = 0,
    /// A loader counts its uses with these. `release` returns true for the last.
    retain: *const fn () callconv(.c) void = &owner.retain,
    release: *const fn () callconv(.c) bool = &owner.release,
    /// Set for a plugin.
    attach: ?*const fn (host: *const Manifest, diagnostic: ?*Diagnostic) callconv(.c) bool = null,

    /// The address of the symbol `name`, for a loader that resolves imports by itself.
    pub fn lookup(manifest: *const Manifest, name: []const u8) ?*const anyopaque {
        for (manifest.symbols[0..manifest.symbol_count]) |symbol| {
            for (name, symbol.name) |wanted, found| {
                if (wanted != found or found == 0) break;
            } else if (symbol.name[name.len] == 0) return symbol.address;
        }
        return null;
    }

    pub fn allStates(manifest: *const Manifest) ?[]const State {
        return (manifest.states orelse return null)[0..manifest.state_count];
    }
};
