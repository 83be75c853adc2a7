//! Plugins. An interface is a struct in the host's API. Each of its fields crosses on its own, as
//! the result of a function with its own fingerprint, which is what lets the struct grow.
const std = @import("std");
const Binary = @import("Binary.zig");
const compat = @import("../base/compat.zig");
const convention = @import("../calls/convention.zig");
const errors = @import("../calls/errors.zig");
const files = @import("files.zig");
const fingerprint = @import("../types/fingerprint.zig");
const imports = @import("imports.zig");
const manifest = @import("../manifest.zig");
const matching = @import("matching.zig");
const needs = @import("need.zig");
const precomputed = @import("../precomputed/table.zig");
const report = @import("report.zig");
const republishing = @import("republishing.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

fn nameOf(comptime Interface: type) []const u8 {
    return if (@hasDecl(Interface, "apigen_interface")) Interface.apigen_interface else shape.declaredName(Interface);
}

fn manifestSymbol(comptime Interface: type) [:0]const u8 {
    return "apigen.plugin." ++ text.escape(nameOf(Interface));
}

/// What the symbol of a field's getter is named after.
pub fn memberPath(comptime Interface: type, comptime name: []const u8) []const u8 {
    return text.escape(nameOf(Interface) ++ "." ++ name);
}

/// What the getter of a field returns. An optional field has no getter where it is null.
pub fn ValueOf(comptime Field: type) type {
    return if (@typeInfo(Field) == .optional) std.meta.Child(Field) else Field;
}

fn signatureOf(comptime Interface: type, comptime name: []const u8) precomputed.Signature {
    if (precomputed.memberName(Interface, name)) |listed| if (precomputed.find(listed)) |found| return found;
    const print = fingerprint.of(fn () ValueOf(@FieldType(Interface, name)));
    return .{ .symbol = print.symbol(memberPath(Interface, name)), .record = print.record };
}

fn Member(comptime Interface: type, comptime name: []const u8) type {
    const Declared = @FieldType(Interface, name);
    const default = compat.defaultValue(Interface, name);
    return struct {
        const path = text.unbounded(nameOf, .{Interface}) ++ "." ++ name;
        const Value = ValueOf(Declared);
        const Getter = text.unbounded(convention.Convention, .{ fn () Value, .bound });
        const signature = text.unbounded(signatureOf, .{ Interface, name });
        const need = needs.Need{ .magic = needs.loaded, .symbol = signature.symbol, .record = signature.record };
        /// What the host uses where a plugin has none.
        const fallback: ?*const Declared = default orelse if (Declared != Value) &@as(Declared, null) else null;
    };
}

/// Offers the declarations of `Implementation` that have the names of the interface's fields.
/// Call it in a `comptime` block of the plugin, once for each interface.
pub fn implement(comptime Interface: type, comptime Implementation: type) void {
    _ = Offered(Interface, Implementation);
}

fn Offered(comptime Interface: type, comptime Implementation: type) type {
    return struct {
        const symbols: []const manifest.Symbol = symbols: {
            @setEvalBranchQuota(text.quota);
            var found: []const manifest.Symbol = &.{};
            for (compat.fields(Interface)) |field| {
                const Wanted = Member(Interface, field.name);
                if (@hasDecl(Implementation, field.name)) {
                    found = found ++ .{offer(Wanted, @field(Implementation, field.name))};
                } else if (Wanted.fallback == null) {
                    @compileError("the plugin has no `pub` declaration for `" ++ Wanted.path ++
                        "`, of type `" ++ @typeName(Wanted.Value) ++ "`");
                }
            }
            break :symbols found;
        };
        const published: manifest.Manifest = .{
            .name = manifestSymbol(Interface),
            .symbols = symbols.ptr,
            .symbol_count = symbols.len,
            .retain = republishing.retain,
            .attach = &attach,
        };

        comptime {
            @export(&published, .{ .name = manifestSymbol(Interface) });
            republishing.list(&published, Implementation);
        }
    };
}

fn offer(comptime Wanted: type, comptime given: anytype) manifest.Symbol {
    if (shape.FunctionOf(Wanted.Value)) |Function| {
        if (@typeInfo(@TypeOf(given)) == .@"fn" and !fits(@TypeOf(given), Function)) {
            @compileError("`" ++ Wanted.path ++ "` is `" ++ @typeName(Function) ++
                "`, but the plugin's is `" ++ @typeName(@TypeOf(given)) ++ "`");
        }
    }
    const value: Wanted.Value = given;
    return .{ .name = Wanted.signature.symbol, .record = Wanted.signature.record, .address = Wanted.Getter.entryFor(struct {
        fn get() Wanted.Value {
            return value;
        }
    }.get) };
}

/// Only the mistakes that deserve the interface's name. Coercion is the full test.
fn fits(comptime Given: type, comptime Wanted: type) bool {
    if (@typeInfo(Given).@"fn".is_generic or !std.mem.eql(type, compat.parameters(Given), compat.parameters(Wanted))) {
        return false;
    }
    const given = @typeInfo(compat.ResultOf(Given));
    const wanted = @typeInfo(compat.ResultOf(Wanted));
    if (given != .error_union or wanted != .error_union) return compat.ResultOf(Given) == compat.ResultOf(Wanted);
    return given.error_union.payload == wanted.error_union.payload and
        errors.firstOutside(given.error_union.error_set, wanted.error_union.error_set) == null;
}

/// Binds the plugin's calls to the host's API.
fn attach(host: *const manifest.Manifest, diagnostic: ?*report.Diagnostic) callconv(.c) bool {
    if (!imports.is_loaded) return true;
    imports.check(host, .{ "the plugin", "the host" }, diagnostic) catch return false;
    imports.bind(host);
    return true;
}

pub fn Plugin(comptime Interface: type, comptime hostManifest: fn () *const manifest.Manifest) type {
    return struct {
        /// The plugin's functions. An optional one that it lacks is null.
        api: Interface,
        binary: Binary,

        /// Loads the plugin at `path`, or changes nothing. This runs the plugin's code.
        pub fn open(io: std.Io, path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!@This() {
            @setEvalBranchQuota(text.quota);
            report.begin(diagnostic, path);
            const expected = comptime "a zig-apigen plugin that implements `" ++ nameOf(Interface) ++ "`";
            const binary: Binary = try .of(
                try files.open(io, path, diagnostic),
                comptime manifestSymbol(Interface),
                expected,
                diagnostic,
            );
            errdefer binary.close(.unload);

            const fields = comptime compat.fields(Interface);
            const sides: [2][]const u8 = .{ "the host", "the plugin" };
            var getters: [fields.len]?*const anyopaque = undefined;
            inline for (fields, &getters) |field, *getter| {
                const Wanted = Member(Interface, field.name);
                getter.* = try matching.find(binary.manifest, &Wanted.need, sides, diagnostic);
                if (getter.* == null and Wanted.fallback == null) return matching.missing(&Wanted.need, sides, diagnostic);
            }
            if (!binary.manifest.attach.?(hostManifest(), diagnostic)) return error.Incompatible;

            var api: Interface = undefined;
            inline for (fields, getters) |field, getter| {
                const Wanted = Member(Interface, field.name);
                @field(api, field.name) = if (getter) |entry|
                    Wanted.Getter.call(@ptrCast(@alignCast(entry)), {}, &.{})
                else if (Wanted.fallback) |fallback| fallback.* else unreachable;
            }
            return .{ .api = api, .binary = binary };
        }

        /// No call may be in progress. Whatever points into the plugin is invalid afterwards.
        pub fn close(plugin: *@This()) void {
            plugin.binary.close(.retain);
            plugin.* = undefined;
        }
    };
}
