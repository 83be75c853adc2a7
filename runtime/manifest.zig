//! What a library says of itself, under the symbol `NAME.apigen`. Part of the wire format.
const Diagnostic = @import("load/report.zig").Diagnostic;
const fingerprint = @import("types/fingerprint.zig");
const library = @import("library.zig");
const Record = @import("types/record.zig").Record;
const owner = @import("bridge/owner.zig");
const precomputed = @import("precomputed/table.zig");
const programs = @import("process/program.zig");

pub const symbol_suffix = ".apigen";

pub const Symbol = extern struct {
    name: [*:0]const u8,
    address: *const anyopaque,
    record: *const Record,
};

pub const Layout = extern struct { id: u64, record: *const Record };

/// An opaque type, a sealed field or a variable: memory whose layout no function's fingerprint covers.
pub const State = extern struct {
    name: [*:0]const u8,
    layout: Layout,
    /// The path to an `anyerror` in this memory, if there is one. Two builds cannot be shown to number its errors
    /// alike.
    open_error: ?[*:0]const u8 = null,
    /// Set for a variable.
    address: ?*const fn () callconv(.c) [*]u8 = null,
    size: usize = 0,
    migrations: [*]const Migration = &[_]Migration{},
    migration_count: usize = 0,
};

pub const Migration = extern struct {
    from: Layout,
    /// Returns null if it fails.
    run: *const fn (old: *anyopaque) callconv(.c) ?*anyopaque,
};

pub const Manifest = extern struct {
    /// First in every version of the format.
    wire_version: u32 = fingerprint.wire_version,
    /// `zig-apigen explain --load` finds the manifest in a file by this, and reads the next three fields.
    magic: [12]u8 = "\x01apigenM\x00\x00\x00\x00".*,
    /// The symbol that it is exported under.
    name: [*:0]const u8 = library.name ++ symbol_suffix,
    symbols: [*]const Symbol,
    symbol_count: usize,
    owner: *const owner.Owner = &owner.here,
    /// Null if the library has state and was not built to describe it.
    states: ?[*]const State = null,
    state_count: usize = 0,
    /// A loader counts its uses with these. `release` returns true for the last.
    retain: *const fn () callconv(.c) void = &retainForLoader,
    release: *const fn () callconv(.c) bool = &owner.release,
    /// Set for a plugin.
    attach: ?*const fn (host: *const Manifest, diagnostic: ?*Diagnostic) callconv(.c) bool = null,
    /// A loader introduces the program with this.
    join: *const programs.Join = &programs.join,
    /// The kept variables inside functions and generic types, from index 0 until it returns null.
    innerState: ?*const fn (index: usize) callconv(.c) ?*const State = null,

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

    /// Asserts that the library describes its state. Null past the last.
    pub fn stateAt(manifest: *const Manifest, index: usize) ?*const State {
        if (index < manifest.state_count) return &manifest.states.?[index];
        return (manifest.innerState orelse return null)(index - manifest.state_count);
    }
};

/// A loader of any release calls `retain` before it reads a record, which makes this the place to unpack the records.
fn retainForLoader() callconv(.c) void {
    precomputed.unpackRecords();
    owner.retain();
}
