//! Everything that differs between Zig 0.16 and 0.17, so that one generated API serves both.
const std = @import("std");

const Type = std.builtin.Type;
const has_parallel_arrays = @hasField(Type.Struct, "field_names");

pub const Field = struct { name: [:0]const u8, type: type, is_comptime: bool, alignment: ?usize };

/// The fields of a struct or union.
pub fn fields(comptime T: type) []const Field {
    const is_struct = @typeInfo(T) == .@"struct";
    const info = if (is_struct) @typeInfo(T).@"struct" else @typeInfo(T).@"union";
    var found: [if (has_parallel_arrays) info.field_names.len else info.fields.len]Field = undefined;
    for (&found, 0..) |*field, i| field.* = if (has_parallel_arrays) .{
        .name = info.field_names[i],
        .type = info.field_types[i],
        .is_comptime = is_struct and info.field_attrs[i].@"comptime",
        .alignment = info.field_attrs[i].@"align",
    } else .{
        .name = info.fields[i].name,
        .type = info.fields[i].type,
        .is_comptime = is_struct and info.fields[i].is_comptime,
        .alignment = info.fields[i].alignment,
    };
    const final = found;
    return &final;
}

/// The default value of a struct's field, if it has one.
pub fn defaultValue(comptime T: type, comptime name: []const u8) ?*const @FieldType(T, name) {
    const info = @typeInfo(T).@"struct";
    const i = std.meta.fieldIndex(T, name).?;
    const erased = if (has_parallel_arrays) info.field_attrs[i].default_value_ptr else info.fields[i].default_value_ptr;
    return @ptrCast(@alignCast(erased));
}

/// The names of a container's public declarations.
pub fn declarationNames(comptime T: type) []const []const u8 {
    var names: []const []const u8 = &.{};
    switch (@typeInfo(T)) {
        inline .@"struct", .@"union", .@"enum", .@"opaque" => |info| for (if (has_parallel_arrays) info.decl_names else info.decls) |declaration| {
            names = names ++ .{if (has_parallel_arrays) declaration else declaration.name};
        },
        else => {},
    }
    return names;
}

pub const Tag = struct { name: []const u8, value: comptime_int };

pub fn tags(comptime Enum: type) []const Tag {
    const info = @typeInfo(Enum).@"enum";
    var found: [if (has_parallel_arrays) info.field_names.len else info.fields.len]Tag = undefined;
    for (&found, 0..) |*tag, i| tag.* = if (has_parallel_arrays)
        .{ .name = info.field_names[i], .value = info.field_values[i] }
    else
        .{ .name = info.fields[i].name, .value = info.fields[i].value };
    const final = found;
    return &final;
}

pub fn isExhaustive(comptime Enum: type) bool {
    const info = @typeInfo(Enum).@"enum";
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
    return if (has_parallel_arrays) info.attrs else .{
        .@"const" = info.is_const,
        .@"volatile" = info.is_volatile,
        .@"allowzero" = info.is_allowzero,
        .@"align" = info.alignment,
    };
}

/// The parameter types of a function that is not generic.
pub fn parameters(comptime Function: type) []const type {
    const info = @typeInfo(Function).@"fn";
    var found: [if (has_parallel_arrays) info.param_types.len else info.params.len]type = undefined;
    for (&found, 0..) |*T, i| T.* = if (has_parallel_arrays) info.param_types[i].? else info.params[i].type.?;
    const final = found;
    return &final;
}

pub fn functionAttributes(comptime Function: type) Type.Fn.Attributes {
    const info = @typeInfo(Function).@"fn";
    return if (has_parallel_arrays) info.attrs else .{ .@"callconv" = info.calling_convention, .varargs = info.is_var_args };
}
