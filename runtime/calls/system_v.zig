//! Works round a fault of Zig 0.16's own x86_64 back end: it misreads a C signature in which a float comes after an
//! argument that is passed on the stack, or is on the stack itself.
//!
//! Such a function is declared with what the System V convention makes of its arguments: eight float registers, then
//! the integer registers, then the stack. A C caller cannot tell the difference.
const std = @import("std");
const builtin = @import("builtin");
const arity = @import("arity.zig");
const compat = @import("../base/compat.zig");

const is_faulty = builtin.zig_backend == .stage2_x86_64 and builtin.zig_version.minor < 17 and
    std.builtin.CallingConvention.c == .x86_64_sysv;

const float_registers = 8;
const integer_registers = 6;

/// Where eight bytes of an argument are. `index` counts within `area`.
const Place = struct { area: enum { float, integer, stack }, index: usize };

const Assignment = struct {
    /// For each parameter, the place of each eight bytes.
    places: []const []const Place = &.{},
    floats: usize = 0,
    integers: usize = 0,
    stack_words: usize = 0,
    has_floats: bool = false,
};

pub fn isMisread(comptime parameters: []const type, comptime Result: type) bool {
    if (!is_faulty) return false;
    const assignment = assign(parameters, Result);
    return assignment.stack_words > 0 and assignment.has_floats;
}

/// A function that C calls as one of `parameters`, and that calls `handler({}, arguments)`.
pub fn define(
    comptime name: []const u8,
    comptime parameters: []const type,
    comptime Result: type,
    comptime handler: anytype,
) *const anyopaque {
    for (parameters) |T| if (!hasOnlyWords(T)) @compileError("Zig's own back end would misread the arguments of `" ++ name ++
        "`, whose C signature is long and has `" ++ @typeName(T) ++ "`. " ++
        "Build the library with LLVM: `-fllvm`, or `.use_llvm = true`.");
    const assignment = assign(parameters, Result);
    const integers = freeIntegerRegisters(Result);
    const Stack = extern struct { words: [assignment.stack_words]u64 };
    const spread = @as([float_registers]type, @splat(f64)) ++ @as([integers]type, @splat(u64)) ++ [1]type{Stack};
    return arity.define(&spread, Result, .c, struct {
        fn gather(_: void, given: @Tuple(&spread)) Result {
            var arguments: @Tuple(parameters) = undefined;
            inline for (parameters, assignment.places, 0..) |T, places, number| {
                var words: [places.len]u64 = undefined;
                inline for (&words, places) |*word, place| word.* = switch (place.area) {
                    .float => @bitCast(given[place.index]),
                    .integer => given[float_registers + place.index],
                    .stack => given[spread.len - 1].words[place.index],
                };
                arguments[number] = @as(*const T, @ptrCast(&words)).*;
            }
            return handler({}, arguments);
        }
    }.gather, {});
}

/// The address of a large result takes the first.
fn freeIntegerRegisters(comptime Result: type) usize {
    const is_large = Result != noreturn and @sizeOf(Result) > 16 and @typeInfo(Result) != .vector;
    return if (is_large) integer_registers - 1 else integer_registers;
}

fn assign(comptime parameters: []const type, comptime Result: type) Assignment {
    var all: Assignment = .{};
    for (parameters) |T| {
        var places: [(@sizeOf(T) + 7) / 8]Place = undefined;
        var floats: usize = 0;
        if (places.len <= 2 or @typeInfo(T) == .vector) for (0..places.len) |word| {
            floats += @intFromBool(!hasIntegerIn(T, 0, word));
        };
        all.has_floats = all.has_floats or floats > 0;
        const fits = places.len <= 2 and all.floats + floats <= float_registers and
            all.integers + places.len - floats <= freeIntegerRegisters(Result);
        for (&places, 0..) |*place, word| {
            place.area = if (!fits) .stack else if (hasIntegerIn(T, 0, word)) .integer else .float;
            const count = if (!fits) &all.stack_words else if (place.area == .integer) &all.integers else &all.floats;
            place.index = count.*;
            count.* += 1;
        }
        const final = places;
        all.places = all.places ++ [1][]const Place{&final};
    }
    return all;
}

/// Whether a `T` at `offset` has anything but floats in the argument's eight bytes number `word`.
fn hasIntegerIn(comptime T: type, comptime offset: usize, comptime word: usize) bool {
    return switch (@typeInfo(T)) {
        .float, .vector => false,
        .array => |info| for (0..info.len) |index| {
            if (hasIntegerIn(info.child, offset + index * @sizeOf(info.child), word)) break true;
        } else false,
        inline .@"struct", .@"union" => |info, kind| if (info.layout == .@"packed")
            offset / 8 == word
        else for (compat.fields(T)) |field| {
            if (hasIntegerIn(field.type, offset + if (kind == .@"struct") @offsetOf(T, field.name) else 0, word)) break true;
        } else false,
        else => offset / 8 <= word and 8 * word < offset + @sizeOf(T),
    };
}

/// Vectors, wide numbers and fields with an alignment of their own have further rules.
fn hasOnlyWords(comptime T: type) bool {
    return @alignOf(T) <= 8 and switch (@typeInfo(T)) {
        .vector => false,
        .array => |info| hasOnlyWords(info.child),
        .@"struct", .@"union" => for (compat.fields(T)) |field| {
            if (field.alignment != null or !hasOnlyWords(field.type)) break false;
        } else true,
        else => true,
    };
}
