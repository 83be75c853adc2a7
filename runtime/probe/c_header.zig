//! Describes the exact symbols and the types that they lead to, for the C header. `src/header/types.ts` reads the answers.
const std = @import("std");
const root = @import("root");
const arity = @import("../calls/arity.zig");
const c_abi = @import("../calls/c_abi.zig");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const report = @import("report.zig").report;
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

/// Computing this set reports every function and type. An answer names a type by its number in the set.
pub const types: collections.TypeSet.Frozen = described: {
    @setEvalBranchQuota(text.quota);
    var set: collections.TypeSet = .{};
    set.reserve(0);
    for (root.apigen_c_functions, 0..) |listed, id| {
        const Function = listed orelse continue;
        if (obstacle(Function)) |words|
            report("c-unfit", id, words)
        else
            report("c-function", id, signature(&set, Function));
    }
    var next: usize = 0;
    while (next < set.keys.len) : (next += 1) {
        report("c-type", next, text.escape(@typeName(set.at(next))) ++ " " ++ describe(&set, set.at(next)));
    }
    report("c-done", 0, "");
    break :described set.freeze();
};

/// Reports which of those types a constant is, if any.
pub fn constant(comptime id: usize, comptime value: anytype) void {
    if (@TypeOf(value) != type) return;
    if (types.indexOf(NonOptional(value))) |index| report("c-constant", id, text.decimal(index));
}

/// Why the library exports this function in Zig's wire format and not as C calls it. It follows `c_abi.entryFor`.
fn obstacle(comptime Function: type) ?[]const u8 {
    const called_as = compat.functionAttributes(Function).@"callconv";
    if (called_as != .auto) return if (isC(Function)) null else "convention " ++ @tagName(called_as);
    const parameters = compat.parameters(Function);
    if (parameters.len > arity.max_parameters) return "count " ++ text.decimal(arity.max_parameters);
    for (parameters, 0..) |T, place| {
        if (T == void or c_abi.CType(T) == null) return text.decimal(place) ++ text.word(kindOf(T));
    }
    const Result = compat.ResultOf(Function);
    return if (c_abi.CType(Result) == null) "result" ++ text.word(kindOf(Result)) else null;
}

fn isC(comptime Function: type) bool {
    return std.meta.eql(compat.functionAttributes(Function).@"callconv", std.builtin.CallingConvention.c);
}

/// What a type is, for a message that ends with "which C does not have".
fn kindOf(comptime T: type) []const u8 {
    const name = "`" ++ @typeName(T) ++ "`";
    return switch (@typeInfo(T)) {
        .error_union => "an error union",
        .error_set => "an error",
        .optional => |info| if (@typeInfo(info.child) == .pointer and @sizeOf(T) == @sizeOf(usize))
            kindOf(info.child)
        else
            "an optional",
        .array => "an array by value",
        .@"fn" => "a function that is not `callconv(.c)`",
        .pointer => |info| if (info.size == .slice) "a slice" else switch (shape.bridgeKind(T)) {
            .function => kindOf(info.child),
            else => "a pointer that must be translated, " ++ name,
        },
        .@"enum" => |info| "an enum over `" ++ @typeName(info.tag_type) ++ "`",
        inline .@"struct", .@"union" => |info, kind| switch (info.layout) {
            .auto => "a " ++ @tagName(kind) ++ " that is not `extern`, " ++ name,
            .@"extern" => "a " ++ @tagName(kind) ++ " with a field that must be translated, " ++ name,
            .@"packed" => "a packed " ++ @tagName(kind) ++ " of " ++ text.decimal(@bitSizeOf(T)) ++ " bits",
        },
        else => name,
    };
}

fn describe(comptime set: *collections.TypeSet, comptime T: type) []const u8 {
    if (T != anyopaque and (@typeInfo(T) == .@"opaque" or shape.isMarkedOpaque(T))) {
        return "handle" ++ text.word("an opaque type by value");
    }
    const other = "other" ++ text.word(kindOf(T));
    switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .int, .float, .@"opaque" => return "scalar",
        .pointer => |info| {
            if (info.size == .slice) return other;
            const attributes = compat.pointerAttributes(T);
            const is_text = info.child == u8 and (info.size == .c or info.sentinel() == 0);
            return "pointer" ++ number(set, info.child) ++
                flag(attributes.@"const") ++ flag(attributes.@"volatile") ++ flag(is_text);
        },
        .array => |info| return "array" ++ number(set, info.child) ++
            decimal(if (info.sentinel_ptr == null) info.len else info.len + 1),
        .@"fn" => return if (isC(T)) "function " ++ signature(set, T) else "zig-function" ++ text.word(kindOf(T)),
        .@"enum" => |info| {
            var words: []const u8 = "enum" ++ number(set, info.tag_type);
            for (compat.tags(T)) |tag| words = words ++ text.word(tag.name) ++ decimal(tag.value);
            return words;
        },
        inline .@"struct", .@"union" => |info, kind| return switch (info.layout) {
            .auto => "handle" ++ text.word(kindOf(T)),
            .@"packed" => "packed" ++ number(set, shape.Backing(T)) ++ if (kind == .@"struct") bits(T) else "",
            .@"extern" => @tagName(kind) ++ decimal(@sizeOf(T)) ++ decimal(@alignOf(T)) ++ fields(set, T),
        },
        else => return other,
    }
}

fn signature(comptime set: *collections.TypeSet, comptime Function: type) []const u8 {
    var words: []const u8 = flag(compat.functionAttributes(Function).varargs) ++ number(set, compat.ResultOf(Function));
    for (compat.parameters(Function)) |T| words = words ++ number(set, T);
    return words;
}

/// For each field that takes room: its name, type, offset and size, its alignment, and that of its type.
fn fields(comptime set: *collections.TypeSet, comptime T: type) []const u8 {
    var words: []const u8 = "";
    for (compat.fields(T)) |field| {
        if (@sizeOf(field.type) == 0) continue;
        words = words ++ text.word(field.name) ++ number(set, field.type) ++
            decimal(if (@typeInfo(T) == .@"struct") @offsetOf(T, field.name) else 0) ++
            decimal(@sizeOf(field.type)) ++ decimal(field.alignment orelse @alignOf(field.type)) ++
            decimal(@alignOf(field.type));
    }
    return words;
}

/// For each field of a packed struct: its name, first bit and width.
fn bits(comptime T: type) []const u8 {
    var words: []const u8 = "";
    for (compat.fields(T)) |field| {
        if (@bitSizeOf(field.type) == 0) continue;
        words = words ++ text.word(field.name) ++ decimal(@bitOffsetOf(T, field.name)) ++ decimal(@bitSizeOf(field.type));
    }
    return words;
}

/// `T` without the `?` of an optional pointer, because any C pointer may be null.
fn NonOptional(comptime T: type) type {
    const info = @typeInfo(T);
    if (info != .optional) return T;
    return if (@typeInfo(info.optional.child) == .pointer and @sizeOf(T) == @sizeOf(usize)) info.optional.child else T;
}

fn number(comptime set: *collections.TypeSet, comptime T: type) []const u8 {
    return decimal(set.add(NonOptional(T)));
}

fn decimal(comptime n: comptime_int) []const u8 {
    return " " ++ text.decimal(n);
}

fn flag(comptime is_set: bool) []const u8 {
    return decimal(@intFromBool(is_set));
}
