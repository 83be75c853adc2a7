//! Everything that differs between Zig 0.16 and 0.17, so that one generated API serves both.
const std = @import("std");
const builtin = @import("builtin");

pub const is_debug = builtin.mode == if (@hasField(@TypeOf(builtin.mode), "Debug")) .Debug else .debug;
pub const is_release_small = builtin.mode == if (@hasField(@TypeOf(builtin.mode), "Debug")) .ReleaseSmall else .small;

/// The entry of the auxiliary vector that points to random bytes.
pub const at_random: usize = if (@hasDecl(std.elf, "AT_RANDOM")) std.elf.AT_RANDOM else std.elf.AT.RANDOM;

const Type = std.builtin.Type;
const has_parallel_arrays = @hasField(Type.Struct, "field_names");

/// On 0.16 this is the field type of `std`, so that `fields` can return a struct's list without copying it.
pub const Field = if (has_parallel_arrays) struct {
    name: [:0]const u8,
    type: type,
    default_value_ptr: ?*const anyopaque,
    is_comptime: bool,
    alignment: ?usize,
} else Type.StructField;

/// `@typeInfo` builds the whole list of a container's fields and declarations each time. This is memoized.
pub fn infoOf(comptime T: type) Type {
    return @typeInfo(T);
}

/// The fields of a struct or union.
pub fn fields(comptime T: type) []const Field {
    const both = infoOf(T);
    const is_struct = both == .@"struct";
    if (is_struct and !has_parallel_arrays) return both.@"struct".fields;
    const info = if (is_struct) both.@"struct" else both.@"union";
    var found: [if (has_parallel_arrays) info.field_names.len else info.fields.len]Field = undefined;
    for (&found, 0..) |*field, i| field.* = .{
        .name = if (has_parallel_arrays) info.field_names[i] else info.fields[i].name,
        .type = if (has_parallel_arrays) info.field_types[i] else info.fields[i].type,
        .default_value_ptr = if (is_struct) info.field_attrs[i].default_value_ptr else null,
        .is_comptime = is_struct and info.field_attrs[i].@"comptime",
        .alignment = if (has_parallel_arrays) info.field_attrs[i].@"align" else info.fields[i].alignment,
    };
    const final = found;
    return &final;
}

/// The place of a field in `fields`. `std.meta.fieldIndex` compares the name with each in turn.
pub fn fieldIndex(comptime T: type, comptime name: []const u8) usize {
    return @intFromEnum(@field(std.meta.FieldEnum(T), name));
}

/// The default value of a struct's field, if it has one.
pub fn defaultValue(comptime T: type, comptime name: []const u8) ?*const @FieldType(T, name) {
    return @ptrCast(@alignCast(fields(T)[fieldIndex(T, name)].default_value_ptr));
}

/// The names of a container's public declarations.
pub fn declarationNames(comptime T: type) []const []const u8 {
    const all = switch (infoOf(T)) {
        inline .@"struct", .@"union", .@"enum", .@"opaque" => |info| if (has_parallel_arrays)
            info.decl_names
        else
            info.decls,
        else => return &.{},
    };
    var names: [all.len][]const u8 = undefined;
    for (&names, all) |*name, declaration| name.* = if (has_parallel_arrays) declaration else declaration.name;
    const final = names;
    return &final;
}

pub const Tag = if (has_parallel_arrays) struct { name: [:0]const u8, value: comptime_int } else Type.EnumField;

pub fn tags(comptime Enum: type) []const Tag {
    const info = infoOf(Enum).@"enum";
    if (!has_parallel_arrays) return info.fields;
    var found: [info.field_names.len]Tag = undefined;
    for (&found, info.field_names, info.field_values) |*tag, name, value| tag.* = .{ .name = name, .value = value };
    const final = found;
    return &final;
}

pub fn isExhaustive(comptime Enum: type) bool {
    const info = infoOf(Enum).@"enum";
    return if (has_parallel_arrays) info.mode == .exhaustive else info.is_exhaustive;
}

/// The names in an error set, or null for `anyerror`.
pub fn errorNames(comptime Set: type) ?[]const [:0]const u8 {
    if (has_parallel_arrays) return @typeInfo(Set).error_set.error_names;
    const errors = @typeInfo(Set).error_set orelse return null;
    var names: [errors.len][:0]const u8 = undefined;
    for (&names, errors) |*name, member| name.* = member.name;
    const final = names;
    return &final;
}

pub fn pointerAttributes(comptime Pointer: type) Type.Pointer.Attributes {
    const info = @typeInfo(Pointer).pointer;
    return if (has_parallel_arrays) info.attrs else Type.Pointer.Attributes{
        .@"const" = info.is_const,
        .@"volatile" = info.is_volatile,
        .@"allowzero" = info.is_allowzero,
        .@"align" = info.alignment,
    };
}

/// The parameter types of a function that is not generic.
pub fn parameters(comptime Function: type) []const type {
    const given = if (has_parallel_arrays) @typeInfo(Function).@"fn".param_types else @typeInfo(Function).@"fn".params;
    var types: [given.len]type = undefined;
    for (&types, given) |*T, parameter| T.* = if (has_parallel_arrays) parameter.? else parameter.type.?;
    const final = types;
    return &final;
}

/// The parameter types of any function, with null for a type that depends on an argument.
pub fn declaredParameters(comptime Function: type) []const ?type {
    if (has_parallel_arrays) return @typeInfo(Function).@"fn".param_types;
    var types: []const ?type = &.{};
    for (@typeInfo(Function).@"fn".params) |parameter| types = types ++ [1]?type{parameter.type};
    return types;
}

/// Like `declaredParameters`, but without the nulls.
pub fn knownParameters(comptime Function: type) []const type {
    var known: []const type = &.{};
    for (if (has_parallel_arrays) infoOf(Function).@"fn".param_types else infoOf(Function).@"fn".params) |parameter| {
        known = known ++ [1]type{(if (has_parallel_arrays) parameter else parameter.type) orelse continue};
    }
    return known;
}

pub fn ResultOf(comptime Function: type) type {
    return @typeInfo(Function).@"fn".return_type orelse void;
}

pub fn functionAttributes(comptime Function: type) Type.Fn.Attributes {
    const info = @typeInfo(Function).@"fn";
    if (has_parallel_arrays) return info.attrs;
    return Type.Fn.Attributes{ .@"callconv" = info.calling_convention, .varargs = info.is_var_args };
}

pub const Signature = struct {
    is_generic: bool,
    is_variadic: bool,
    convention: std.builtin.CallingConvention,
    /// These two mean nothing for a generic function.
    parameters: []const type,
    Result: type,
};

/// Everything about a function type from a single `@typeInfo`, which is most of the cost of each function above. For
/// code that runs for each function of an API.
pub fn signatureOf(comptime Function: type) Signature {
    const info = @typeInfo(Function).@"fn";
    const given = if (has_parallel_arrays) info.param_types else info.params;
    var types: [given.len]type = undefined;
    for (&types, given) |*T, parameter| T.* = (if (has_parallel_arrays) parameter else parameter.type) orelse void;
    const final = types;
    return Signature{
        .is_generic = info.is_generic,
        .is_variadic = if (has_parallel_arrays) info.attrs.varargs else info.is_var_args,
        .convention = if (has_parallel_arrays) info.attrs.@"callconv" else info.calling_convention,
        .parameters = &final,
        .Result = info.return_type orelse void,
    };
}
