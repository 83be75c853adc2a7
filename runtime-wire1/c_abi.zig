//! Gives a function with an exact symbol the signature that C expects, where it has one.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("compat.zig");
const convention = @import("convention.zig");
const shape = @import("shape.zig");

/// The type that stands for `T` in C, if any does.
fn CType(comptime T: type) ?type {
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .float, .vector => T,
        .int => |info| if (info.bits >= 8 and info.bits <= 128 and std.math.isPowerOfTwo(info.bits)) T else null,
        .@"enum" => |info| CType(info.tag_type),
        .pointer => |info| if (info.size != .slice and shape.pointerKind(T) == .data) T else null,
        .optional => |info| if (@typeInfo(info.child) == .pointer and @sizeOf(T) == @sizeOf(usize) and CType(info.child) != null) T else null,
        inline .@"struct", .@"union" => |info| switch (info.layout) {
            .auto => null,
            .@"extern" => if (shape.contents(T).side_bound) null else T,
            .@"packed" => CType(shape.Backing(T)),
        },
        else => null,
    };
}

pub fn entryFor(comptime function: anytype) ?*const anyopaque {
    const Function = @TypeOf(function);
    const called_as = compat.functionAttributes(Function).@"callconv";
    if (called_as != .auto and called_as != .@"inline") return &function;

    const native = compat.parameters(Function);
    if (native.len > arity.max_parameters) return null;
    var c_types: [native.len]type = undefined;
    for (&c_types, native) |*C, T| C.* = if (T == void) return null else CType(T) orelse return null;
    const parameters = c_types;
    const Result = CType(convention.ResultOf(Function)) orelse return null;
    return arity.define(&parameters, Result, .c, struct {
        inline fn run(_: void, given: @Tuple(&parameters)) Result {
            var arguments: @Tuple(native) = undefined;
            inline for (native, 0..) |T, i| arguments[i] = convert(T, given[i]);
            return convert(Result, @call(.auto, function, arguments));
        }
    }.run, {});
}

inline fn convert(comptime To: type, value: anytype) To {
    if (To == @TypeOf(value)) return value;
    if (@typeInfo(To) == .@"enum") return @enumFromInt(value);
    return if (@typeInfo(@TypeOf(value)) == .@"enum") @intFromEnum(value) else @bitCast(value);
}
