//! What a type can depend on besides the text of the API and of its modules: `builtin`, and what `std` reads from `root`.
const std = @import("std");
const root = @import("root");
const compat = @import("../base/compat.zig");
const library = @import("../library.zig");
const text = @import("../base/text.zig");

/// A member of `builtin`, and the hash of its value.
pub const Setting = struct { []const u8, comptime_int };

pub fn hashOf(comptime builtin: type, comptime name: []const u8) comptime_int {
    return hashOfValue(@field(builtin, name));
}

fn hashOfValue(comptime value: anytype) comptime_int {
    const T = @TypeOf(value);
    // These two types have unused bytes, which must not go into the hash.
    if (T == std.Target.Os) return text.mix(hashOfValue(value.tag), hashOfValue(value.versionRange()));
    if (T == std.Target.DynamicLinker) return hashOfValue(value.get());
    if (T == std.Target.Cpu.Model) return text.hash(value.name);
    var hash: comptime_int = 0;
    switch (@typeInfo(T)) {
        .void => {},
        .bool => hash = @intFromBool(value),
        .int => hash = value,
        .@"enum" => hash = @intFromEnum(value),
        .optional => hash = if (value) |payload| text.mix(1, hashOfValue(payload)) else 0,
        .pointer => |info| hash = if (info.size == .one and info.child == std.Target.Cpu.Model)
            hashOfValue(value.*)
        else
            text.hash(value),
        .array => for (value) |element| {
            hash = text.mix(hash, element);
        },
        .@"struct" => for (compat.fields(T)) |field| {
            hash = text.mix(hash, hashOfValue(@field(value, field.name)));
        },
        .@"union" => switch (value) {
            inline else => |payload, tag| hash = text.mix(@intFromEnum(tag), hashOfValue(payload)),
        },
        else => @compileError("a setting of type " ++ @typeName(T)),
    }
    return hash;
}

pub fn firstChanged(comptime builtin: type, comptime expected: []const Setting) ?[]const u8 {
    for (expected) |setting| {
        const name, const hash = setting;
        if (!@hasDecl(builtin, name) or hashOf(builtin, name) != hash) return name;
    }
    return null;
}

/// The first setting of the root file that may change a type of `std`, if there is one. While a table is made,
/// everything else that `std` reads from the root file is a compile error or `undefined`
/// (`build/tool/api_table_root.zig`), so no table depends on it.
pub fn firstSetByRoot() ?[]const u8 {
    for (.{ "os", "debug", "tracy" }) |name| if (@hasDecl(root, name)) return name;
    if (std.Options.FilePermissions != null) return "std_options_FilePermissions";
    const defaults: std.Options = .{};
    for (compat.fields(std.Options)) |field| {
        if (@hasField(UndefinedOption, field.name)) continue;
        if (@field(std.options, field.name) != @field(defaults, field.name)) return "std_options." ++ field.name;
    }
    return null;
}

const UndefinedOption = enum {
    log_level,
    log_scope_levels,
    logFn,
    enable_segfault_handler,
    signal_stack_size,
    allow_stack_tracing,
    unexpected_error_tracing,
};

/// Null if a step of `path` is not public.
pub fn typeAt(comptime Start: type, comptime path: []const []const u8) ?type {
    var Found = Start;
    for (path) |name| {
        if (!@hasDecl(Found, name)) return null;
        Found = @field(Found, name);
    }
    return Found;
}

/// The interface at a path from the root of the API, or on the other side from the root of the source.
pub fn interfaceAt(comptime path: []const []const u8) ?type {
    return typeAt(if (@hasDecl(library, "shims")) library.shims.apigen_source else library.api, path);
}

pub fn memberName(comptime path: []const []const u8, comptime field: []const u8) []const u8 {
    var name: []const u8 = "%interface";
    for (path ++ .{field}) |step| name = name ++ "." ++ text.escape(step);
    return name;
}

test firstChanged {
    @setEvalBranchQuota(text.quota);
    const builtin = @import("builtin");
    const other = struct {
        pub const mode = builtin.mode;
        pub const cpu = cpu: {
            var changed = builtin.cpu;
            changed.features.ints[0] ^= 1;
            break :cpu changed;
        };
    };
    const expected: []const Setting = comptime &.{
        .{ "mode", hashOf(builtin, "mode") },
        .{ "cpu", hashOf(builtin, "cpu") },
    };
    try std.testing.expectEqual(null, comptime firstChanged(builtin, expected));
    try std.testing.expectEqualStrings("cpu", comptime firstChanged(other, expected).?);
}
