//! What a library says of itself, under the symbol `NAME.apigen`. Part of the wire format.
const std = @import("std");
const fingerprint = @import("fingerprint.zig");
const owner = @import("bridge/owner.zig");

pub const symbol_suffix = ".apigen";

pub const Symbol = extern struct {
    name: [*:0]const u8,
    address: *const anyopaque,
    record: *const fingerprint.Record,
};

pub const Manifest = extern struct {
    /// First in every version of the format.
    wire_version: u32 = fingerprint.wire_version,
    owner: *const owner.Owner = &owner.here,
    symbols: [*]const Symbol,
    symbol_count: usize,

    /// The address of the symbol `name`, for a loader that resolves imports by itself.
    pub fn lookup(manifest: *const Manifest, name: []const u8) ?*const anyopaque {
        for (manifest.symbols[0..manifest.symbol_count]) |symbol| {
            if (std.mem.eql(u8, std.mem.span(symbol.name), name)) return symbol.address;
        }
        return null;
    }
};
