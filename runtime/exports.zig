//! The library's half: what a generated `exports` file uses.
const std = @import("std");
const builtin = @import("builtin");
const collect = @import("precomputed/collect.zig");
const compat = @import("base/compat.zig");
const convention = @import("calls/convention.zig");
const erasure = @import("calls/erasure.zig");
const errors = @import("calls/errors.zig");
const fingerprint = @import("types/fingerprint.zig");
const foreign_errors = @import("calls/foreign_errors.zig");
const aliases = @import("bridge/aliases.zig");
const library = @import("library.zig");
const manifest = @import("manifest.zig");
const precomputed = @import("precomputed/table.zig");
const programs = @import("process/program.zig");
const shape = @import("types/shape.zig");
const state = @import("load/state.zig");
const text = @import("base/text.zig");

pub const Alias = aliases.Alias;
pub const alias = Alias.of;
pub const Manifest = manifest.Manifest;
pub const unknownErrorName = foreign_errors.lastName;
pub const Diagnostic = @import("load/report.zig").Diagnostic;
pub const LoadError = @import("load/report.zig").Error;
pub const forward = @import("process/forward.zig");
pub const bridgeSlotsInUse = @import("bridge/owner.zig").slotsInUse;
pub const fast_path_miss = precomputed.miss;

/// An open plugin that implements `Interface`, and may call this binary's API.
pub fn Plugin(comptime Interface: type) type {
    return @import("load/plugin.zig").Plugin(Interface, ownManifest);
}

fn ownManifest() *const Manifest {
    precomputed.unpackRecords();
    return &library.shims.apigen_manifest;
}

/// What some declarations add to the manifest.
pub const Entries = struct {
    symbols: []const manifest.Symbol = &.{},
    states: []const manifest.State = &.{},
    hides_state: bool = false,

    fn join(comptime lists: []const *const Entries) *const Entries {
        // Filled in place, because `++` takes quadratic time. No declaration has more than four symbols.
        var symbols: [4 * lists.len]manifest.Symbol = undefined;
        var count: usize = 0;
        var all: Entries = .{};
        for (lists) |list| {
            for (list.symbols) |symbol| {
                symbols[count] = symbol;
                count += 1;
            }
            if (list.states.len > 0) all.states = all.states ++ list.states;
            if (list.hides_state) all.hides_state = true;
        }
        const final = symbols[0..count].*;
        return &.{ .symbols = &final, .states = all.states, .hides_state = all.hides_state };
    }
};

fn stateEntries(comptime describe: anytype, comptime arguments: anytype) *const Entries {
    return if (describes_state) &.{ .states = &.{@call(.auto, describe, arguments)} } else &.{ .hides_state = true };
}

/// Describing state makes the compiler analyse every type behind it, so a library must opt in with `reloadable`.
const describes_state = @import("options.zig").chosen.reloadable and !collect.is_for_shims and !library.link.is_static;

pub const Options = struct {
    /// The set that the API has written out for an inferred one.
    errors: ?type = null,
    /// A second name for the function, without the fingerprint.
    exact: ?[:0]const u8 = null,
    /// Offer nothing if a type cannot cross. A consumer that calls the function is told why.
    if_it_crosses: bool = false,
};

/// Exports the shim for `callee`. While the table is made, `callee` may be the function's type instead.
pub fn function(comptime name: []const u8, comptime callee: anytype, comptime options: Options) *const Entries {
    @setEvalBranchQuota(text.quota);
    const Callee = if (@TypeOf(callee) == type) callee else @TypeOf(callee);
    const given = compat.signatureOf(Callee);
    if (given.is_generic or given.is_variadic) {
        return if (options.if_it_crosses) &.{} else fingerprint.of(Callee).symbol(name);
    }
    const parameters = given.parameters;
    const Result = if (options.errors) |Written| Declared(name, given.Result, Written) else given.Result;
    if (collect.is_for_shims) {
        collect.function(name, parameters, Result, 0);
        return &.{};
    }
    if (options.if_it_crosses and !library.link.is_static and !crosses(name, parameters, Result)) return &.{};
    const signature = precomputed.signature(name, parameters, Result);
    const symbol = signature.symbol;
    const Server = convention.Bound(parameters, Result).Server(given.convention);
    const entry = Server.entryFor(@ptrCast(&callee), erasure.listedErrors(Result) orelse {});
    const guarded = manifest.Symbol{ .name = symbol, .address = entry, .record = signature.record };
    if (library.link.is_static) return &Entries{ .symbols = &[1]manifest.Symbol{guarded} };
    @export(@as(Code, @ptrCast(@alignCast(entry))), std.builtin.ExportOptions{ .name = symbol });
    const exact = options.exact orelse return &Entries{ .symbols = &[1]manifest.Symbol{guarded} };
    const plain: manifest.Symbol = .{
        .name = exact,
        .address = library.parts.c_abi.entryFor(exact, callee) orelse entry,
        .record = guarded.record,
    };
    @export(@as(Code, @ptrCast(@alignCast(plain.address))), .{ .name = exact });
    return &.{ .symbols = &.{ guarded, plain } };
}

/// Whether the signature can cross. A library's table, if there is one, lists exactly the functions that can.
fn crosses(comptime name: []const u8, comptime parameters: []const type, comptime Result: type) bool {
    if (precomputed.miss == null) return precomputed.find(name) != null;
    return !fingerprint.traitsOf(parameters, Result).has_fault;
}

const Code = *const fn () callconv(.c) void;

/// The result type as the API has it, with `Written` in place of the inferred error set.
fn Declared(comptime name: []const u8, comptime Result: type, comptime Written: type) type {
    const info = @typeInfo(Result).error_union;
    // Asking for the inferred set has the compiler analyse the body.
    if (collect.is_for_shims) return Written!info.payload;
    if ((Written || info.error_set) != Written) if (errors.firstOutside(info.error_set, Written)) |extra| {
        @compileError("`" ++ name ++ "` can return `" ++ extra ++
            "`, which its API does not list. Run zig-apigen again, with `--target` for this target.");
    };
    return Written!info.payload;
}

/// Offers a function that returns the address of `Container.field`, which may be thread-local.
pub fn variable(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    return Entries.join(&.{
        function(name, addressOf(Container, field), .{}),
        stateEntries(state.ofVariable, .{ name, Container, field }),
    });
}

/// Like `variable`, but a reload does not treat the variable as state.
pub fn accessor(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    return function(name, addressOf(Container, field), .{});
}

/// As `accessor`, for a variable that the API has as a sealed value.
pub fn sealedVariable(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    const T = @TypeOf(@field(Container, field));
    const address = struct {
        fn address() *shape.SealedBytes(T) {
            return @ptrCast(&@field(Container, field));
        }
    }.address;
    return Entries.join(&.{ function(name, address, .{}), accessorsOf(name, T) });
}

/// Has a reload carry `Container.field` over, without offering it.
pub fn keep(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    @setEvalBranchQuota(text.quota);
    return &.{ .states = &.{state.ofVariable(name, Container, field)} };
}

/// As `keep`, for a variable that only its own container can name. Call it there, in a `comptime` block.
pub const keepInner = state.listInner;

pub fn addressOf(comptime Container: type, comptime field: []const u8) fn () *@TypeOf(@field(Container, field)) {
    return struct {
        fn address() *@TypeOf(@field(Container, field)) {
            return &@field(Container, field);
        }
    }.address;
}

/// Offers the accessors of a sealed field.
pub fn sealed(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    const T = @FieldType(Container, field);
    return Entries.join(&.{ stateEntries(state.ofType, .{ name, T }), accessorsOf(name, T) });
}

/// Offers the default of a sealed field, which is a function that the API does not have.
pub fn sealedDefault(comptime name: []const u8, comptime Container: type, comptime field: []const u8) *const Entries {
    return function(name ++ ".default", struct {
        fn default() @FieldType(Container, field) {
            return comptime compat.defaultValue(Container, field).?.*;
        }
    }.default, .{});
}

fn accessorsOf(comptime name: []const u8, comptime T: type) *const Entries {
    const Served = library.parts.sealed.Served(T);
    const options: Options = .{ .if_it_crosses = true };
    return Entries.join(&.{
        function(name ++ ".get", Served.get, options),
        function(name ++ ".set", Served.set, options),
        function(name ++ ".ptr", Served.ptr, options),
    });
}

pub fn isTarget(comptime architecture: std.Target.Cpu.Arch, comptime os: std.Target.Os.Tag) bool {
    return builtin.cpu.arch == architecture and builtin.os.tag == os;
}

const opaque_states: *const Entries = states: {
    @setEvalBranchQuota(text.quota);
    var found: []const *const Entries = &.{};
    for (library.opaque_types) |entry| {
        if (entry[0] != void and @typeInfo(entry[0]) != .@"opaque") {
            found = found ++ .{stateEntries(state.ofOpaque, .{ entry[1], entry[0] })};
        }
    }
    if (describes_state and foreign_errors.can_be_stored) found = found ++ .{stateEntries(state.ofUnknownErrors, .{})};
    break :states Entries.join(found);
};

pub fn aliasServer() *const Entries {
    return function(aliases.symbol, if (collect.is_for_shims) @TypeOf(aliases.serve) else aliases.serve, .{});
}

/// Gathers the entries into the table that loaders read.
pub fn publish(comptime lists: []const *const Entries) Manifest {
    @setEvalBranchQuota(text.quota);
    const alias_entries = aliasServer();
    if (collect.is_for_shims) collect.finish(library.fingerprints.request);
    const all = Entries.join(lists ++ .{ opaque_states, alias_entries });
    return .{
        .symbols = all.symbols.ptr,
        .symbol_count = all.symbols.len,
        .states = if (all.hides_state) null else all.states.ptr,
        .state_count = all.states.len,
        .innerState = &state.inner,
    };
}

pub fn exportManifest() void {
    if (library.link.is_static) return;
    if (collect.is_for_shims) {
        _ = library.shims.apigen_manifest.symbol_count;
        return;
    }
    if (programs.is_shared_library and programs.lacks_libc) @compileError(programs.without_libc);
    // Errors are numbered as the compiler meets them. Meeting those in the state first keeps their
    // numbers the same from one build to the next.
    _ = opaque_states.states;
    @export(&library.shims.apigen_manifest, .{ .name = library.name ++ manifest.symbol_suffix });
    if (programs.is_shared_library) @export(&programs.joinAsLinked, .{ .name = programs.join_symbol });
}
