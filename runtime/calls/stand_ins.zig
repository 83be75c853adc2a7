//! Binds the calls of a linked consumer that is updated incrementally. The consumer's linker knows only the symbols that
//! the library had at the first build, and the library's linker keeps exporting old code under old names. The consumer
//! therefore defines each symbol itself, as a stand-in. The first call looks the function up in the library's manifest,
//! which is always up to date.
//!
//! Only the incremental linker takes a stand-in for a definition. With Zig's other linker the library's symbol is called.
const std = @import("std");
const builtin = @import("builtin");
const fingerprint = @import("../types/fingerprint.zig");
const imports = @import("../load/imports.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const linked = @import("../process/linked.zig");
const manifests = @import("../manifest.zig");
const Manifest = manifests.Manifest;

pub const are_used = incremental.may_link_this and !imports.is_loaded and !library.link.is_static;

/// No function starts with these bytes. The first two are an invalid instruction.
const magic: u64 = 0x57a9_d1a9_a91e_0b0f;

const StandIn = extern struct {
    magic: u64 = magic,
    entry: ?*const anyopaque = null,
    symbol: [*:0]const u8,
};

/// Analysing this puts the stand-in into the binary.
pub fn For(comptime symbol: [:0]const u8) type {
    return struct {
        var stand_in: StandIn = .{ .symbol = symbol };

        comptime {
            // Weak, for a library that is linked statically.
            @export(
                &stand_in,
                std.builtin.ExportOptions{ .name = symbol ++ "@@apigen", .linkage = .weak, .visibility = .hidden },
            );
        }
    };
}

/// Set once a call has found that another linker made this binary, so that later calls test nothing else.
var calls_are_direct = false;

/// Does what must come before a call, and returns the function to call, given the address of its symbol.
pub inline fn prepare(address: anytype) @TypeOf(address) {
    @setRuntimeSafety(false);
    return if (@atomicLoad(bool, &calls_are_direct, .acquire)) address else @ptrCast(@alignCast(startAndResolve(address)));
}

fn startAndResolve(address: *const anyopaque) *const anyopaque {
    if (linked.starts_at_first_call) linked.startOnce();
    if (!incremental.hasLinkedThis()) {
        @atomicStore(bool, &calls_are_direct, true, .release);
        return address;
    }
    if (@as(*align(1) const u64, @ptrCast(address)).* != magic) return address;
    const stand_in: *StandIn = @ptrCast(@alignCast(@constCast(address)));
    if (@atomicLoad(?*const anyopaque, &stand_in.entry, .monotonic)) |entry| return entry;
    const entry = find(stand_in.symbol) orelse
        std.debug.panic(
            "zig-apigen: undefined symbol: {s}. The library lacks this function, or has it with other types",
            .{stand_in.symbol},
        );
    @atomicStore(?*const anyopaque, &stand_in.entry, entry, .monotonic);
    return entry;
}

const manifest_symbol = library.name ++ manifests.symbol_suffix;

fn find(symbol: [*:0]const u8) ?*const anyopaque {
    const first = if (builtin.link_libc)
        linked.lookUp(manifest_symbol)
    else
        @extern(?*const anyopaque, .{ .name = manifest_symbol, .linkage = .weak });
    const manifest: *const Manifest = @ptrCast(@alignCast(first orelse return null));
    const is_readable = manifest.wire_version == fingerprint.wire_version;
    if (is_readable) if (manifest.lookup(std.mem.span(symbol))) |entry| return entry;
    if (!builtin.link_libc) return null;

    // The function may be in a library of wire 1, or in a second library of this name.
    const exported = linked.lookUp(symbol) orelse return null;
    const is_left_over = is_readable and binaryAt(exported) == binaryAt(manifest);
    return if (is_left_over) null else exported;
}

fn binaryAt(address: *const anyopaque) ?*anyopaque {
    var info: Place = undefined;
    return if (dladdr(address, &info) == 0) null else info.binary;
}

const Place = extern struct {
    path: ?[*:0]const u8,
    binary: ?*anyopaque,
    symbol: ?[*:0]const u8,
    symbol_address: ?*anyopaque,
};

extern "c" fn dladdr(address: *const anyopaque, info: *Place) c_int;
