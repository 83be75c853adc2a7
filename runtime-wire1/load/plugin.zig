//! Plugins. An interface is a struct in the host's API. Each of its fields crosses on its own, as
//! the result of a function with its own fingerprint, which is what lets the struct grow.
const std = @import("std");
const Binary = @import("Binary.zig");
const compat = @import("../compat.zig");
const convention = @import("../convention.zig");
const errors = @import("../errors.zig");
const fingerprint = @import("../fingerprint.zig");
const imports = @import("imports.zig");
const manifest = @import("../manifest.zig");
const matching = @import("matching.zig");
const report = @import("report.zig");
const shape = @import("../shape.zig");
const text = @import("../text.zig");

fn nameOf(comptime Interface: type) []const u8 {
    return if (@hasDecl(Interface, "apigen_interface")) Interface.apigen_interface else shape.declaredName(Interface);
}

fn manifestSymbol(comptime Interface: type) [:0]const u8 {
    return "apigen.plugin." ++ text.escape(nameOf(Interface));
}

fn Member(comptime Interface: type, comptime name: []const u8) type {
    const Declared = @FieldType(Interface, name);
    const default = compat.defaultValue(Interface, name);
    return struct {
        const path = text.unbounded(nameOf, .{Interface}) ++ "." ++ name;
        const Value = if (@typeInfo(Declared) == .optional) std.meta.Child(Declared) else Declared;
        const Getter = text.unbounded(convention.Convention, .{ fn () Value, .bound });
        const symbol = fingerprint.symbol(text.escape(path), fn () Value);
        const record = &fingerprint.Of(fn () Value).record;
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
                    @compileError("the plugin has no `pub` declaration for `" ++ Wanted.path ++ "`, of type `" ++ @typeName(Wanted.Value) ++ "`");
                }
            }
            break :symbols found;
        };
        const published: manifest.Manifest = .{ .symbols = symbols.ptr, .symbol_count = symbols.len, .attach = &attach };

        comptime {
            @export(&published, .{ .name = manifestSymbol(Interface) });
        }
    };
}

fn offer(comptime Wanted: type, comptime given: anytype) manifest.Symbol {
    if (shape.FunctionOf(Wanted.Value)) |Function| if (@typeInfo(@TypeOf(given)) == .@"fn" and !fits(@TypeOf(given), Function)) {
        @compileError("`" ++ Wanted.path ++ "` is `" ++ @typeName(Function) ++ "`, but the plugin's is `" ++ @typeName(@TypeOf(given)) ++ "`");
    };
    const value: Wanted.Value = given;
    return .{ .name = Wanted.symbol, .record = Wanted.record, .address = Wanted.Getter.entryFor(struct {
        fn get() Wanted.Value {
            return value;
        }
    }.get, .argument) };
}

/// Only the mistakes that deserve the interface's name. Coercion is the full test.
fn fits(comptime Given: type, comptime Wanted: type) bool {
    if (@typeInfo(Given).@"fn".is_generic or !std.mem.eql(type, compat.parameters(Given), compat.parameters(Wanted))) return false;
    const given = @typeInfo(convention.ResultOf(Given));
    const wanted = @typeInfo(convention.ResultOf(Wanted));
    if (given != .error_union or wanted != .error_union) return convention.ResultOf(Given) == convention.ResultOf(Wanted);
    return given.error_union.payload == wanted.error_union.payload and errors.firstOutside(given.error_union.error_set, wanted.error_union.error_set) == null;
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
            const binary: Binary = try .open(io, path, comptime manifestSymbol(Interface), expected, diagnostic);
            errdefer binary.close();

            const fields = comptime compat.fields(Interface);
            const sides: [2][]const u8 = .{ "the host", "the plugin" };
            var getters: [fields.len]?*const anyopaque = undefined;
            inline for (fields, &getters) |field, *getter| {
                const Wanted = Member(Interface, field.name);
                getter.* = try matching.find(binary.manifest, Wanted.symbol, Wanted.record, sides, diagnostic);
                if (getter.* == null and Wanted.fallback == null) return matching.missing(Wanted.symbol, sides, diagnostic);
            }
            if (!binary.manifest.attach.?(hostManifest(), diagnostic)) return error.Incompatible;

            var api: Interface = undefined;
            inline for (fields, getters) |field, getter| {
                const Wanted = Member(Interface, field.name);
                @field(api, field.name) = if (getter) |entry|
                    Wanted.Getter.call(@ptrCast(@alignCast(entry)), {}, .{})
                else if (Wanted.fallback) |fallback| fallback.* else unreachable;
            }
            return .{ .api = api, .binary = binary };
        }

        /// Asserts that no call is in progress. Whatever points into the plugin is invalid afterwards.
        pub fn close(plugin: *@This()) void {
            plugin.binary.close();
            plugin.* = undefined;
        }
    };
}
