//! The library's half: what a generated `exports` file uses.
const std = @import("std");
const builtin = @import("builtin");
const c_abi = @import("c_abi.zig");
const convention = @import("convention.zig");
const errors = @import("errors.zig");
const fingerprint = @import("fingerprint.zig");
const library = @import("library.zig");
const loans = @import("bridge/loans.zig");
const manifest = @import("manifest.zig");
const Served = @import("sealed.zig").Served;
const shape = @import("shape.zig");
const state = @import("load/state.zig");
const text = @import("text.zig");

pub const Manifest = manifest.Manifest;
pub const unknownErrorName = errors.unknownName;
pub const Diagnostic = @import("load/report.zig").Diagnostic;
pub const LoadError = @import("load/report.zig").Error;
pub const bridgeSlotsInUse = @import("bridge/owner.zig").slotsInUse;

/// An open plugin that implements `Interface`, and may call this binary's API.
pub fn Plugin(comptime Interface: type) type {
    return @import("load/plugin.zig").Plugin(Interface, ownManifest);
}

fn ownManifest() *const Manifest {
    return &library.shims.apigen_manifest;
}

/// What some declarations add to the manifest.
const Offer = struct {
    symbols: []const manifest.Symbol = &.{},
    states: []const manifest.State = &.{},
    hides_state: bool = false,

    fn sum(comptime offers: []const *const Offer) *const Offer {
        // Filled in place, because `++` takes quadratic time. No declaration has more than two symbols.
        var symbols: [2 * offers.len]manifest.Symbol = undefined;
        var count: usize = 0;
        var all: Offer = .{};
        for (offers) |offer| {
            for (offer.symbols) |symbol| {
                symbols[count] = symbol;
                count += 1;
            }
            if (offer.states.len > 0) all.states = all.states ++ offer.states;
            if (offer.hides_state) all.hides_state = true;
        }
        const final = symbols[0..count].*;
        return &.{ .symbols = &final, .states = all.states, .hides_state = all.hides_state };
    }
};

fn stateOffer(comptime describe: anytype, comptime arguments: anytype) *const Offer {
    return if (describes_state) &.{ .states = &.{@call(.auto, describe, arguments)} } else &.{ .hides_state = true };
}

/// Describing state takes the compiler through every type behind it, so a library must ask for that.
const describes_state = @import("options.zig").chosen.reloadable;

pub const Options = struct {
    /// The set that the API has written out for an inferred one.
    errors: ?type = null,
    /// A second name for the function, without the fingerprint.
    exact: ?[:0]const u8 = null,
    /// Offer nothing if a type cannot cross. A consumer that calls the function is told why.
    if_it_crosses: bool = false,
    /// It reads `end` or the like, so it needs its writer's real buffer even in a library that starts threads.
    looks_at_writer: bool = false,
};

pub fn function(comptime name: []const u8, comptime callee: anytype, comptime options: Options) *const Offer {
    @setEvalBranchQuota(text.quota);
    const Function = Declared(name, @TypeOf(callee), options.errors);
    if (options.if_it_crosses and fingerprint.Of(Function).fault != null) return &.{};
    const symbol = fingerprint.symbol(name, Function);
    const entry = convention.Convention(Function, .bound).entryFor(callee, if (options.looks_at_writer) .argument else loans.usual_arguments);
    @export(entry, .{ .name = symbol });
    const guarded: manifest.Symbol = .{ .name = symbol, .address = entry, .record = &fingerprint.Of(Function).record };
    const exact = options.exact orelse return &.{ .symbols = &.{guarded} };
    const plain: manifest.Symbol = .{ .name = exact, .address = c_abi.entryFor(callee) orelse entry, .record = guarded.record };
    @export(asCode(plain.address), .{ .name = exact });
    return &.{ .symbols = &.{ guarded, plain } };
}

fn asCode(comptime address: *const anyopaque) *const fn () callconv(.c) void {
    return @ptrCast(@alignCast(address));
}

/// The function's type as the API has it.
fn Declared(comptime name: []const u8, comptime Function: type, comptime WrittenErrors: ?type) type {
    const Result = convention.ResultOf(Function);
    const Written = WrittenErrors orelse return convention.Signature(Function, Result);
    const info = @typeInfo(Result).error_union;
    if (errors.firstOutside(info.error_set, Written)) |extra| @compileError("`" ++ name ++ "` can return `" ++ extra ++
        "`, which its API does not list. Run zig-apigen again, with `--target` for this target.");
    return convention.Signature(Function, Written!info.payload);
}

/// Offers a function that returns the address of `Container.field`, which may be thread-local.
pub fn variable(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Offer {
    return Offer.sum(&.{ function(name, addressOf(Container, field), .{}), stateOffer(state.ofVariable, .{ name, Container, field }) });
}

pub fn addressOf(comptime Container: type, comptime field: []const u8) fn () *@TypeOf(@field(Container, field)) {
    return struct {
        fn address() *@TypeOf(@field(Container, field)) {
            return &@field(Container, field);
        }
    }.address;
}

/// Offers the accessors of a sealed field.
pub fn sealed(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Offer {
    const T = @FieldType(Container, field);
    const stored = stateOffer(state.ofType, .{ name, T });
    if (shape.isStream(T)) return Offer.sum(&.{ stored, function(name ++ ".ptr", Served(T).ptr, .{}) });
    const get = function(name ++ ".get", Served(T).get, .{ .if_it_crosses = true });
    return Offer.sum(&.{ stored, get, function(name ++ ".set", Served(T).set, .{ .if_it_crosses = true }) });
}

pub fn isTarget(comptime architecture: std.Target.Cpu.Arch, comptime os: std.Target.Os.Tag) bool {
    return builtin.cpu.arch == architecture and builtin.os.tag == os;
}

const opaque_states: *const Offer = states: {
    @setEvalBranchQuota(text.quota);
    var found: []const *const Offer = &.{};
    for (library.opaque_types) |entry| {
        if (entry[0] != void and @typeInfo(entry[0]) != .@"opaque") found = found ++ .{stateOffer(state.ofOpaque, .{ entry[1], entry[0] })};
    }
    break :states Offer.sum(found);
};

/// Gathers the offers into the table that loaders read.
pub fn publish(comptime offers: []const *const Offer) Manifest {
    @setEvalBranchQuota(text.quota);
    const all = Offer.sum(offers ++ .{opaque_states});
    return .{
        .symbols = all.symbols.ptr,
        .symbol_count = all.symbols.len,
        .states = if (all.hides_state) null else all.states.ptr,
        .state_count = all.states.len,
    };
}

pub fn exportManifest() void {
    // Errors are numbered as the compiler meets them. Meeting those in the state first keeps their
    // numbers the same from one build to the next.
    _ = opaque_states.states;
    @export(&library.shims.apigen_manifest, .{ .name = library.name ++ manifest.symbol_suffix });
}
