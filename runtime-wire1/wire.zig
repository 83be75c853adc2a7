//! Turns a value into a form that every compiler, back end and optimize mode reads alike, and back.
//! A value may have `undefined` parts, so nothing here trusts a tag.
const std = @import("std");
const errors = @import("errors.zig");
const function = @import("bridge/function.zig");
const Handle = @import("bridge/owner.zig").Handle;
const reader = @import("bridge/reader.zig");
const shape = @import("shape.zig");
const text = @import("text.zig");
const vtable = @import("bridge/vtable.zig");
const writer = @import("bridge/writer.zig");

const Form = enum { nothing, float, integer, bytes, handle, error_set, error_union, optional, elements, fields, variant };

fn formOf(comptime T: type) Form {
    if (isImpossible(T) or @sizeOf(T) == 0) return .nothing;
    if (shape.isSealed(T)) return .bytes;
    return switch (@typeInfo(T)) {
        .float => |info| if (info.bits == 32 or info.bits == 64) .float else .integer,
        .bool, .int, .@"enum" => .integer,
        .error_set => .error_set,
        .error_union => .error_union,
        .pointer => if (shape.pointerKind(T) == .data) .bytes else .handle,
        .optional => if (shape.isPlain(T)) .bytes else .optional,
        .array, .vector => if (shape.isPlain(T)) .bytes else .elements,
        .@"struct" => |info| if (info.layout == .@"packed") .integer else .fields,
        .@"union" => |info| if (info.layout == .@"packed") .integer else if (shape.isPlain(T)) .bytes else .variant,
        else => unreachable,
    };
}

/// Whether a type has no values at all.
fn isImpossible(comptime T: type) bool {
    if (@typeInfo(T) == .error_set) return !errors.isOpen(T) and errors.ordered(T).len == 0;
    return T == noreturn;
}

/// An extern type made of `u32`, `u64`, `f32` and `f64`, which no C ABI widens or reinterprets.
pub fn Wire(comptime T: type) type {
    return switch (formOf(T)) {
        .nothing => void,
        .float => if (@bitSizeOf(T) == 32) f32 else f64,
        .integer => Words((@bitSizeOf(Integer(T)) + 7) / 8),
        .bytes => Words(@sizeOf(T)),
        .handle => [2]usize,
        .error_set => errors.Code(T),
        .error_union => Tagged(errors.Code(@typeInfo(T).error_union.error_set), Wire(@typeInfo(T).error_union.payload)),
        .optional => Tagged(u32, Wire(@typeInfo(T).optional.child)),
        .elements => [elementCount(T)]Wire(std.meta.Child(T)),
        .fields => @Struct(.@"extern", null, memberNames(T), memberWires(T), &@splat(.{})),
        .variant => Tagged(u32, @Union(.@"extern", null, memberNames(T), memberWires(T), &@splat(.{}))),
    };
}

fn Words(comptime size: usize) type {
    return if (size <= 4) u32 else if (size <= 8) u64 else [(size + 7) / 8]u64;
}

fn Tagged(comptime Tag: type, comptime Payload: type) type {
    return extern struct { tag: Tag, payload: Payload };
}

fn elementCount(comptime T: type) usize {
    return if (@typeInfo(T) == .array) @typeInfo(T).array.len else @typeInfo(T).vector.len;
}

fn memberNames(comptime T: type) *const [shape.members(T).len][]const u8 {
    var names: [shape.members(T).len][]const u8 = undefined;
    for (&names, shape.members(T)) |*name, member| name.* = member.name;
    const final = names;
    return &final;
}

fn memberWires(comptime T: type) *const [shape.members(T).len]type {
    var wires: [shape.members(T).len]type = undefined;
    for (&wires, shape.members(T)) |*W, member| W.* = Wire(member.type);
    const final = wires;
    return &final;
}

/// The integer that a scalar stands for.
fn Integer(comptime T: type) type {
    return switch (@typeInfo(T)) {
        .int => T,
        .bool, .float => @Int(.unsigned, @bitSizeOf(T)),
        .@"enum" => |info| info.tag_type,
        else => shape.Backing(T),
    };
}

/// The integer of the same sign that fills all of the wire's bits.
fn Widened(comptime T: type) type {
    return @Int(@typeInfo(Integer(T)).int.signedness, 8 * @sizeOf(Wire(T)));
}

fn Bridge(comptime Pointer: type) type {
    return switch (shape.pointerKind(Pointer)) {
        .function => function.Callbacks(std.meta.Child(Pointer)),
        .vtable => vtable.Tables(std.meta.Child(Pointer)),
        .writer => writer,
        .reader => reader,
        .data => unreachable,
    };
}

pub fn lower(comptime T: type, from: *align(1) const T, to: *Wire(T)) void {
    @setEvalBranchQuota(text.quota);
    @setRuntimeSafety(false);
    switch (comptime formOf(T)) {
        .nothing => {},
        .float => to.* = from.*,
        .integer => {
            const number: Integer(T) = if (@typeInfo(T) == .@"enum") @intFromEnum(from.*) else @bitCast(from.*);
            to.* = @bitCast(@as(Widened(T), number));
        },
        .bytes => {
            if (@sizeOf(T) < @sizeOf(Wire(T)) and @sizeOf(T) < 16) to.* = std.mem.zeroes(Wire(T));
            bytesOf(T, to).* = @as(*const [@sizeOf(T)]u8, @ptrCast(from)).*;
        },
        .handle => {
            const handle: Handle = if (Handle.isUndefined(@intFromPtr(from.*))) .none else Bridge(T).lower(from.*);
            to.* = .{ @intFromPtr(handle.bridge), handle.address };
        },
        .error_set => to.* = errors.lower(T, from.*),
        .error_union => if (from.*) |payload| {
            to.tag = 0;
            lower(@TypeOf(payload), &payload, &to.payload);
        } else |err| {
            if (comptime !isImpossible(@TypeOf(err))) to.tag = errors.lower(@TypeOf(err), err);
        },
        .optional => {
            to.tag = @intFromBool(from.* != null);
            if (from.*) |payload| lower(@TypeOf(payload), &payload, &to.payload);
        },
        .elements => {
            const elements: [elementCount(T)]std.meta.Child(T) = from.*;
            keepUndefinedHarmless(T, &elements);
            for (&elements, to) |*element, *slot| lower(std.meta.Child(T), element, slot);
        },
        .fields => {
            keepUndefinedHarmless(T, from);
            inline for (comptime shape.members(T)) |member| {
                lower(member.type, @ptrCast(&@field(from, member.name)), &@field(to, member.name));
            }
        },
        .variant => {
            const Tag = std.meta.Tag(T);
            const active = @intFromEnum(@as(Tag, from.*));
            to.tag = std.math.maxInt(u32);
            inline for (comptime shape.members(T), 0..) |member, index| {
                if (comptime isImpossible(member.type)) continue;
                if (active == @intFromEnum(@field(Tag, member.name))) {
                    const payload = @field(from.*, member.name);
                    to.tag = index;
                    return lower(member.type, @ptrCast(&payload), &@field(to.payload, member.name));
                }
            }
        },
    }
}

pub fn lift(comptime T: type, from: *const Wire(T), to: *align(1) T) void {
    @setEvalBranchQuota(text.quota);
    @setRuntimeSafety(false);
    switch (comptime formOf(T)) {
        .nothing => {},
        .float => to.* = from.*,
        .integer => {
            const number: Integer(T) = @truncate(@as(Widened(T), @bitCast(from.*)));
            to.* = if (@typeInfo(T) == .@"enum") @enumFromInt(number) else @bitCast(number);
        },
        .bytes => @as(*[@sizeOf(T)]u8, @ptrCast(to)).* = bytesOf(T, @constCast(from)).*,
        .handle => if (Handle.fromWire(from.*)) |handle| {
            to.* = Bridge(T).lift(handle);
        },
        .error_set => to.* = errors.lift(T, from.*),
        .error_union => {
            const info = @typeInfo(T).error_union;
            if (comptime !isImpossible(info.error_set)) if (from.tag != 0) {
                to.* = errors.lift(info.error_set, from.tag);
                return;
            };
            if (comptime !isImpossible(info.payload)) to.* = lifted(info.payload, &from.payload);
        },
        .optional => {
            const Payload = @typeInfo(T).optional.child;
            to.* = if ((comptime isImpossible(Payload)) or from.tag == 0) null else lifted(Payload, &from.payload);
        },
        .elements => {
            const Element = std.meta.Child(T);
            const is_vector = @typeInfo(T) == .vector;
            var elements: if (is_vector) [elementCount(T)]Element else T = undefined;
            for (from, &elements) |*slot, *element| lift(Element, slot, element);
            if (!is_vector) if (comptime @typeInfo(T).array.sentinel()) |end| {
                elements[elements.len] = end;
            };
            to.* = elements;
        },
        .fields => inline for (comptime shape.members(T)) |member| {
            lift(member.type, &@field(from, member.name), @ptrCast(&@field(to, member.name)));
        },
        .variant => inline for (comptime shape.members(T), 0..) |member, index| {
            if (comptime isImpossible(member.type)) continue;
            if (from.tag == index) {
                var payload: @FieldType(T, member.name) = undefined;
                lift(member.type, &@field(from.payload, member.name), @ptrCast(&payload));
                to.* = @unionInit(T, member.name, payload);
                return;
            }
        },
    }
}

pub inline fn lifted(comptime T: type, from: *const Wire(T)) T {
    var value: T = undefined;
    lift(T, from, &value);
    return value;
}

inline fn bytesOf(comptime T: type, wire: *Wire(T)) *[@sizeOf(T)]u8 {
    return @ptrCast(wire);
}

/// LLVM deletes code that it sees branching on `undefined`, so it must not see what is there.
inline fn keepUndefinedHarmless(comptime T: type, value: *const anyopaque) void {
    if (comptime hasTagInside(T)) std.mem.doNotOptimizeAway(value);
}

fn hasTagInside(comptime T: type) bool {
    if (formOf(T) == .elements) return branches(std.meta.Child(T));
    // A tuple of arguments is written out whole at the call.
    if (@typeInfo(T).@"struct".is_tuple) return false;
    for (shape.members(T)) |member| if (branches(member.type)) return true;
    return false;
}

fn branches(comptime T: type) bool {
    return switch (formOf(T)) {
        .handle, .error_set, .error_union, .optional, .variant => true,
        else => false,
    };
}

fn expectRoundTrip(comptime T: type, value: T) !void {
    @setEvalBranchQuota(text.quota);
    var sent: Wire(T) = undefined;
    lower(T, &value, &sent);
    try std.testing.expectEqualDeep(value, lifted(T, &sent));
}

test "values come back as they went" {
    const Failure = error{ Lost, Late };
    try expectRoundTrip(i96, -1 << 90);
    try expectRoundTrip(?i24, -8_000_000);
    try expectRoundTrip(@Vector(3, i5), .{ -16, 0, 15 });
    try expectRoundTrip([2:0]u21, .{ '€', 'a' });
    try expectRoundTrip(struct { f16, []const u8, ?Failure }, .{ 1.5, "text", error.Late });
    try expectRoundTrip(union(enum) { none, cause: Failure }, .{ .cause = error.Lost });
}
