//! Gives a function with an exact symbol the signature that C expects, where it has one.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("../base/compat.zig");
const shape = @import("../types/shape.zig");
const system_v = @import("system_v.zig");

/// The type that stands for `T` in C, if any does.
pub fn CType(comptime T: type) ?type {
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .float, .vector => T,
        .int => |info| if (info.bits >= 8 and info.bits <= 128 and std.math.isPowerOfTwo(info.bits)) T else null,
        .@"enum" => |info| CType(info.tag_type),
        .pointer => |info| if (info.size != .slice and shape.bridgeKind(T) == .data) T else null,
        .optional => |info| if (@typeInfo(info.child) == .pointer and @sizeOf(T) == @sizeOf(usize) and
            CType(info.child) != null)
            T
        else
            null,
        inline .@"struct", .@"union" => |info| switch (info.layout) {
            .auto => null,
            .@"extern" => if (shape.contents(T).side_bound) null else T,
            .@"packed" => CType(shape.Backing(T)),
        },
        else => null,
    };
}

pub fn entryFor(comptime name: []const u8, comptime function: anytype) ?*const anyopaque {
    const Function = @TypeOf(function);
    const called_as = compat.functionAttributes(Function).@"callconv";
    const is_c = called_as != .auto and called_as != .@"inline";
    const native = compat.parameters(Function);
    const without_wrapper: ?*const anyopaque = if (is_c) &function else null;
    if (native.len > arity.max_parameters) return without_wrapper;
    var c_types: [native.len]type = undefined;
    for (&c_types, native) |*C, T| C.* = if (T == void) return without_wrapper else CType(T) orelse return without_wrapper;
    const parameters = c_types;
    const Result = CType(compat.ResultOf(Function)) orelse return without_wrapper;
    const handler = struct {
        inline fn run(_: void, given: @Tuple(&parameters)) Result {
            var arguments: @Tuple(native) = undefined;
            inline for (native, 0..) |T, i| arguments[i] = convert(T, given[i]);
            // The back end cannot call such a C function correctly either.
            return convert(Result, @call(if (is_c) .always_inline else .auto, function, arguments));
        }
    }.run;
    if (system_v.isMisread(&parameters, Result)) return system_v.define(name, &parameters, Result, handler);
    return without_wrapper orelse arity.define(&parameters, Result, .c, handler, {});
}

inline fn convert(comptime To: type, value: anytype) To {
    if (To == @TypeOf(value)) return value;
    if (@typeInfo(To) == .@"enum") return @enumFromInt(value);
    return if (@typeInfo(@TypeOf(value)) == .@"enum") @intFromEnum(value) else @bitCast(value);
}
