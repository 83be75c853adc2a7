//! The consumer's half of a call.
const std = @import("std");
const builtin = @import("builtin");
const aliases = @import("../bridge/aliases.zig");
const compat = @import("../base/compat.zig");
const convention = @import("convention.zig");
const erasure = @import("erasure.zig");
const imports = @import("../load/imports.zig");
const library = @import("../library.zig");
const needs = @import("../load/need.zig");
const precomputed = @import("../precomputed/table.zig");
const retention = @import("../base/retention.zig");
const stand_ins = @import("stand_ins.zig");
const static = @import("static.zig");
const text = @import("../base/text.zig");
const tracing = @import("tracing.zig");

/// Calls the library's function `name`, whose type is that of `wrapper`.
pub inline fn call(
    comptime wrapper: anytype,
    comptime name: []const u8,
    arguments: ArgumentsOf(@TypeOf(wrapper)),
) compat.ResultOf(@TypeOf(wrapper)) {
    if (@inComptime()) @compileError("`" ++ name ++ "` is in a shared library, so it cannot run at compile time. " ++
        "Mark it `/// @api(comptime)`, or generate with `--mark " ++ pathIn(name) ++ "=comptime`, " ++
        "so that the API has its body too.");
    const Bound = Binding(@TypeOf(wrapper), name);
    if (library.aliased_functions.len > 0) comptime {
        if (aliases.isAmong(&library.aliased_functions, name)) aliases.add(&wrapper, name);
    };
    // Without `comptime`, each of these would be a variable in the binary.
    return (comptime Bound.send)(Bound.entry(), {}, comptime Bound.errors, &arguments);
}

/// As `call`, for a function that compiles only in a test.
pub inline fn callInTest(
    comptime wrapper: anytype,
    comptime name: []const u8,
    arguments: ArgumentsOf(@TypeOf(wrapper)),
) compat.ResultOf(@TypeOf(wrapper)) {
    if (!library.link.is_static) @compileError("`" ++ name ++ "` compiles only in a test, " ++
        "so the shared library does not have it. Give your tests the build helper's `static_api`.");
    return call(wrapper, name, arguments);
}

/// The path for `--mark`. An exact symbol does not contain its function's path, so it gets a placeholder.
fn pathIn(comptime name: []const u8) []const u8 {
    const path = name[library.symbol_prefix.len + 1 ..];
    return if (path[0] == ':') "PATH" else path;
}

/// As `call`, for a function of the runtime that a loaded library need not have.
pub inline fn callIfBound(
    comptime wrapper: anytype,
    comptime name: []const u8,
    arguments: ArgumentsOf(@TypeOf(wrapper)),
) ?compat.ResultOf(@TypeOf(wrapper)) {
    return if (imports.is_loaded and !Binding(@TypeOf(wrapper), name).Import.isBound())
        null
    else
        call(wrapper, name, arguments);
}

fn ArgumentsOf(comptime Wrapper: type) type {
    // Every inline call counts against the caller's quota, and a caller may make thousands.
    @setEvalBranchQuota(text.quota);
    return @Tuple(compat.parameters(Wrapper));
}

fn Binding(comptime Wrapper: type, comptime name: []const u8) type {
    const Result = compat.ResultOf(Wrapper);
    const signature = precomputed.signature(name, compat.parameters(Wrapper), Result);
    const symbol = signature.symbol;
    const Marshalling = convention.Bound(compat.parameters(Wrapper), Result);
    const sender = Marshalling.sender(@Tuple(compat.parameters(Wrapper)), Result);
    const listed = erasure.listedErrors(Result) orelse {};
    if (library.link.is_static) {
        const address = static.entryOf(name, symbol);
        return struct {
            const send = sender;
            const errors = listed;

            inline fn entry() *const Marshalling.Entry {
                return @ptrCast(@alignCast(address));
            }
        };
    }
    const record = signature.record;
    const calls_directly = signature.calls_directly;
    return struct {
        const send = sender;
        const errors = listed;
        const need = needs.Need{
            .magic = if (imports.is_loaded) needs.loaded else needs.linked,
            .symbol = symbol,
            .record = record,
        };
        const kept_need = needs.Kept{ .need = need, .packed_records = precomputed.packed_records };
        const Import = imports.Import(name, need);

        inline fn entry() *const Marshalling.Entry {
            if (calls_directly) tracing.checkOnce();
            if (imports.is_loaded) return @ptrCast(@alignCast(Import.entry()));
            return @extern(
                *const Marshalling.Entry,
                std.builtin.ExternOptions{ .name = symbol, .is_dll_import = builtin.os.tag == .windows },
            );
        }

        // Only `zig-apigen explain` reads `need`, so the linker would collect it from a release build.
        comptime {
            if (!imports.is_loaded) {
                if (calls_directly) _ = tracing.BeforeMain;
                _ = @import("namesakes.zig");
                _ = @import("../process/linked.zig").Introduction;
                if (stand_ins.are_used) _ = stand_ins.For(symbol);
                // Zig 0.17 reports only the first of several collisions, and that may be this one.
                retention.keep(&kept_need, "apigen.needs." ++ symbol ++ ".(if-twice-give-a-library-another--name)");
            }
        }
    };
}
