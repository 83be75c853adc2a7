//! Turns a value into a form that every compiler, back end and optimize mode reads alike, and back.
//! A value may have `undefined` parts, so nothing here trusts a tag.
const std = @import("std");
const compat = @import("../base/compat.zig");
const errors = @import("errors.zig");
const Handle = @import("../bridge/owner.zig").Handle;
const aliases = @import("../bridge/aliases.zig");
const library = @import("../library.zig");
const parts = library.parts;
const scratch = @import("scratch.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

const Form = enum { nothing, float, integer, bytes, handle, error_set, error_union, optional, elements, fields, variant };

const no_member = std.math.maxInt(u32);

fn formOf(comptime T: type) Form {
    if (isImpossible(T) or @sizeOf(T) == 0) return .nothing;
    if (shape.isSealed(T)) return .bytes;
    return switch (compat.infoOf(T)) {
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
    if (compat.infoOf(T) == .error_set) return !errors.isOpen(T) and errors.ordered(T).len == 0;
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

pub fn Tagged(comptime Tag: type, comptime Payload: type) type {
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
    return switch (compat.infoOf(T)) {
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
        .function => parts.function.Callbacks(std.meta.Child(Pointer)),
        .vtable => if (Pointer == *const std.Io.VTable) parts.io else parts.vtable.Tables(std.meta.Child(Pointer)),
        .stream => parts.stream.Bridge(std.meta.Child(Pointer)),
        .stream_holder => parts.stream.holders.Bridge(Pointer),
        .data => unreachable,
    };
}

/// Whether a consumer may have put such a pointer into a sealed field at compile time.
fn mayBeInConstant(comptime Pointer: type) bool {
    const kind = shape.pointerKind(Pointer);
    return library.has_sealed_values and (kind == .function or kind == .vtable) and Pointer != *const std.Io.VTable;
}

inline fn lowerPointer(comptime Pointer: type, pointer: Pointer) Handle {
    if (comptime !mayBeInConstant(Pointer)) return Bridge(Pointer).lower(pointer);
    return switch (parts.constants.toLibrary(pointer)) {
        .handle => |handle| handle,
        .pointer => |own| Bridge(Pointer).lower(@ptrCast(@alignCast(own))),
    };
}

inline fn liftPointer(comptime Pointer: type, handle: Handle) Pointer {
    if (comptime mayBeInConstant(Pointer)) if (parts.constants.fromLibrary(handle)) |own| return @ptrCast(@alignCast(own));
    return Bridge(Pointer).lift(handle);
}

pub fn lower(comptime T: type, from: *align(1) const T, to: *Wire(T)) void {
    @setEvalBranchQuota(text.quota);
    @setRuntimeSafety(false);
    switch (comptime formOf(T)) {
        .nothing => {},
        .float => to.* = from.*,
        .integer => {
            const number: Integer(T) = if (compat.infoOf(T) == .@"enum") @intFromEnum(from.*) else @bitCast(from.*);
            to.* = @bitCast(@as(Widened(T), number));
        },
        .bytes => {
            if (comptime Swapped(T) != null) if (aliases.toLibrary(@ptrCast(from.*))) |swapped| {
                to.* = @intCast(swapped[0]);
                return;
            };
            if (@sizeOf(T) < @sizeOf(Wire(T)) and @sizeOf(T) < 16) to.* = std.mem.zeroes(Wire(T));
            copy(@sizeOf(T), to, @ptrCast(from));
        },
        .handle => {
            if (comptime aliases.appliesTo(T)) if (aliases.toLibrary(@ptrCast(from.*))) |swapped| {
                to.* = swapped;
                return;
            };
            const handle: Handle = if (Handle.isUndefined(@intFromPtr(from.*))) .none else lowerPointer(T, from.*);
            to.* = .{ @intFromPtr(handle.bridge), handle.address };
        },
        .error_set => to.* = errors.lower(T, from.*),
        .error_union => if (from.*) |*payload| {
            to.tag = 0;
            lower(@typeInfo(T).error_union.payload, payload, &to.payload);
        } else |err| {
            if (comptime !isImpossible(@TypeOf(err))) to.tag = errors.lower(@TypeOf(err), err);
        },
        .optional => {
            to.tag = @intFromBool(from.* != null);
            if (from.*) |*payload| lower(@typeInfo(T).optional.child, payload, &to.payload);
        },
        .elements => {
            const elements = if (@typeInfo(T) == .vector) &@as([elementCount(T)]std.meta.Child(T), from.*) else from;
            keepUndefinedHarmless(T, elements);
            for (elements, to) |*element, *slot| lower(std.meta.Child(T), element, slot);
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
            // An `undefined` tag may match no member. The receiver's value then stays `undefined` too.
            to.tag = no_member;
            inline for (comptime shape.members(T), 0..) |member, index| {
                if (comptime isImpossible(member.type)) continue;
                if (active == @intFromEnum(@field(Tag, member.name))) {
                    to.tag = index;
                    return lower(member.type, @ptrCast(&@field(from, member.name)), &@field(to.payload, member.name));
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
            to.* = if (compat.infoOf(T) == .@"enum") @enumFromInt(number) else @bitCast(number);
        },
        .bytes => {
            copy(@sizeOf(T), @ptrCast(to), from);
            if (comptime Swapped(T)) |Pointer| to.* = aliases.fromLibrary(Pointer, .{ from.*, 0 }) orelse return;
        },
        .handle => if (Handle.fromWire(from.*)) |handle| {
            const own = if (comptime aliases.appliesTo(T)) aliases.fromLibrary(T, from.*) else @as(?T, null);
            to.* = own orelse liftPointer(T, handle);
        },
        .error_set => to.* = errors.lift(T, from.*),
        .error_union => {
            const info = @typeInfo(T).error_union;
            if (comptime !isImpossible(info.error_set)) if (from.tag != 0) {
                to.* = errors.lift(info.error_set, from.tag);
                return;
            };
            if (comptime isImpossible(info.payload)) return;
            if (comptime scratch.isLarge(T)) {
                lift(info.payload, &from.payload, emptyPayload(T, to));
            } else {
                to.* = lifted(info.payload, &from.payload);
            }
        },
        .optional => {
            const Payload = @typeInfo(T).optional.child;
            if ((comptime isImpossible(Payload)) or from.tag == 0) {
                to.* = null;
            } else if (comptime scratch.isLarge(T)) {
                lift(Payload, &from.payload, emptyPayload(T, to));
            } else {
                to.* = lifted(Payload, &from.payload);
            }
        },
        .elements => {
            const Element = std.meta.Child(T);
            var unpacked: if (@typeInfo(T) == .vector) [elementCount(T)]Element else void = undefined;
            const elements = if (@typeInfo(T) == .vector) &unpacked else to;
            for (from, elements) |*slot, *element| lift(Element, slot, element);
            if (@typeInfo(T) == .vector) {
                to.* = unpacked;
            } else if (comptime @typeInfo(T).array.sentinel()) |end| {
                to[to.len] = end;
            }
        },
        .fields => inline for (comptime shape.members(T)) |member| {
            lift(member.type, &@field(from, member.name), @ptrCast(&@field(to, member.name)));
        },
        .variant => inline for (comptime shape.members(T), 0..) |member, index| {
            if (comptime isImpossible(member.type)) continue;
            if (from.tag == index) {
                to.* = @unionInit(T, member.name, undefined);
                return lift(member.type, &@field(from.payload, member.name), @ptrCast(&@field(to, member.name)));
            }
        },
    }
}

pub inline fn lifted(comptime T: type, from: *const Wire(T)) T {
    var value: T = undefined;
    lift(T, from, &value);
    return value;
}

/// Makes an optional or an error union hold a payload, which is yet to be written.
pub fn emptyPayload(
    comptime T: type,
    wrapper: *align(1) T,
) *align(1) if (@typeInfo(T) == .optional) std.meta.Child(T) else @typeInfo(T).error_union.payload {
    if (@typeInfo(T) == .optional) {
        wrapper.* = @as(std.meta.Child(T), undefined);
        return &wrapper.*.?;
    }
    wrapper.* = @as(@typeInfo(T).error_union.payload, undefined);
    return if (wrapper.*) |*payload| payload else |_| unreachable;
}

/// In a Debug build, an assignment would first copy the bytes to the stack.
inline fn copy(comptime size: usize, to: *anyopaque, from: *const anyopaque) void {
    @memcpy(@as(*[size]u8, @ptrCast(to)), @as(*const [size]u8, @ptrCast(from)));
}

/// The pointer that `T` is or optionally is, if that may be to a constant which both sides have.
fn Swapped(comptime T: type) ?type {
    const Pointer = if (shape.kindOf(T) == .optional) std.meta.Child(T) else T;
    return if (shape.kindOf(Pointer) == .pointer and aliases.appliesTo(Pointer)) Pointer else null;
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
