//! Describes one level of a type: what both sides must agree on, and the types that it leads to.
//! The text is part of the wire format.
const std = @import("std");
const builtin = @import("builtin");
const arity = @import("arity.zig");
const compat = @import("compat.zig");
const errors = @import("errors.zig");
const fault = @import("fault.zig");
const io = @import("bridge/io.zig");
const shape = @import("shape.zig");
const stored = @import("stored.zig");
const text = @import("text.zig");

const decimal = text.decimal;

pub const Position = enum {
    /// Translated on the way, so only the structure matters.
    value,
    /// Both sides read the same bytes, so the layout matters too.
    shared,
    /// Left in memory for the next version of the library.
    stored,
};

pub const Place = struct { type: type, position: Position };

pub const Edge = struct {
    /// The step in a path, such as `.name` or `[i]`.
    step: []const u8,
    /// What else must agree, such as the offset.
    detail: []const u8 = "",
    to: Place,
};

pub const Node = struct {
    head: []const u8,
    edges: []const Edge = &.{},
    refusal: ?fault.Cause = null,
};

pub fn of(comptime place: Place) Node {
    const T = place.type;
    const shared = place.position != .value;
    if (place.position == .stored) {
        if (stored.describe(T)) |described| return described;
    } else {
        if (shape.opaquePath(T) != null) return refuse(.opaque_by_value);
        if (shape.isStream(T)) return refuse(if (shared) .shared_stream else .stream_by_value);
    }
    if (shape.isSealed(T)) return .{ .head = "sealed" ++ layout(T) };
    if (@typeInfo(T) == .@"fn") return function(T, place.position);
    if (shape.contents(T).comptime_only) return refuse(.comptime_only);
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool => .{ .head = @typeName(T) },
        .int => .{ .head = integer(T, shared) },
        .float => |info| .{ .head = "f" ++ decimal(info.bits) },
        .@"enum" => .{ .head = enumeration(T, shared) },
        .error_set => if (shared) refuse(.shared_error) else .{ .head = errorSet(T) },
        .error_union => |info| if (shared) refuse(.shared_error) else .{ .head = "error union", .edges = &.{
            .{ .step = " errors", .to = .{ .type = info.error_set, .position = .value } },
            .{ .step = " payload", .to = .{ .type = info.payload, .position = .value } },
        } },
        .pointer => pointer(T, place.position),
        .vector => |info| wrapper(place, "vector " ++ decimal(info.len) ++ vectorPadding(T, shared), "[i]", info.child),
        .array => |info| wrapper(place, "array " ++ decimal(info.len) ++ sentinel(info.sentinel()), "[i]", info.child),
        .optional => |info| wrapper(place, "optional", ".?", info.child),
        .@"struct", .@"union" => aggregate(place),
        else => refuse(.comptime_only),
    };
}

fn refuse(comptime cause: fault.Cause) Node {
    return .{ .head = "refused", .refusal = cause };
}

fn layout(comptime T: type) []const u8 {
    return " size=" ++ decimal(@sizeOf(T)) ++ " align=" ++ decimal(@alignOf(T));
}

const backend = " backend=" ++ @tagName(builtin.zig_backend);

fn integer(comptime Int: type, comptime shared: bool) []const u8 {
    const info = @typeInfo(Int).int;
    const name = (if (info.signedness == .signed) "i" else "u") ++ decimal(info.bits);
    return if (shared and shape.isPadded(Int)) name ++ backend else name;
}

fn vectorPadding(comptime Vector: type, comptime shared: bool) []const u8 {
    const Element = @typeInfo(Vector).vector.child;
    return if (shared and @bitSizeOf(Element) != 8 * @sizeOf(Element)) backend else "";
}

fn enumeration(comptime Enum: type, comptime shared: bool) []const u8 {
    var parts: []const []const u8 = &.{"enum " ++ integer(@typeInfo(Enum).@"enum".tag_type, shared)};
    for (compat.tags(Enum)) |tag| parts = parts ++ .{" " ++ text.escape(tag.name) ++ ("=" ++ decimal(tag.value))};
    return text.join(parts ++ .{if (compat.isExhaustive(Enum)) "" else " _"});
}

fn errorSet(comptime Set: type) []const u8 {
    if (errors.isOpen(Set)) return "anyerror";
    var parts: []const []const u8 = &.{"errors"};
    for (errors.ordered(Set)) |member| parts = parts ++ .{" " ++ text.escape(@errorName(member))};
    return text.join(parts);
}

fn sentinel(comptime optional: anytype) []const u8 {
    const value = optional orelse return "";
    return " sentinel=" ++ switch (@typeInfo(@TypeOf(value))) {
        .int => decimal(value),
        else => text.escape(std.fmt.comptimePrint("{any}", .{value})),
    };
}

/// Arrays, optionals and unions with nothing to translate go as bytes, so their layout matters.
fn inner(comptime place: Place) Position {
    if (place.position != .value) return place.position;
    return if (@typeInfo(place.type) == .@"struct" or !shape.isPlain(place.type)) .value else .shared;
}

fn wrapper(comptime place: Place, comptime head: []const u8, comptime step: []const u8, comptime Child: type) Node {
    const position = inner(place);
    return .{
        .head = if (position != .value) head ++ layout(place.type) else head,
        .edges = &.{.{ .step = step, .to = .{ .type = Child, .position = position } }},
    };
}

fn aggregate(comptime place: Place) Node {
    const T = place.type;
    const is_struct = @typeInfo(T) == .@"struct";
    const info = if (is_struct) @typeInfo(T).@"struct" else @typeInfo(T).@"union";
    const is_packed = info.layout == .@"packed";
    const position = inner(place);
    var node: Node = .{ .head = @tagName(info.layout) ++ if (is_struct) " struct" else " union" };
    if (is_packed) {
        node.head = node.head ++ " " ++ integer(shape.Backing(T), place.position != .value);
    } else if (position != .value) {
        node.head = node.head ++ layout(T);
    }
    if (!is_struct) if (info.tag_type) |Tag| {
        node.edges = &.{.{ .step = " tag", .to = .{ .type = Tag, .position = position } }};
    };
    for (if (position == .stored) compat.fields(T) else shape.members(T)) |member| {
        if (member.is_comptime) continue;
        const has_offset = is_struct and !is_packed and position != .value and @sizeOf(member.type) > 0;
        node.edges = node.edges ++ .{Edge{
            .step = "." ++ text.escape(member.name),
            .detail = if (has_offset)
                "offset=" ++ decimal(@offsetOf(T, member.name))
            else if (member.alignment) |alignment| "align=" ++ decimal(alignment) else "",
            .to = .{ .type = member.type, .position = if (is_packed) .value else position },
        }};
    }
    return node;
}

fn pointer(comptime Pointer: type, comptime position: Position) Node {
    const info = @typeInfo(Pointer).pointer;
    const shared = position == .shared;
    const is_stored = position == .stored;
    switch (if (is_stored) shape.PointerKind.data else shape.pointerKind(Pointer)) {
        .data => {},
        .writer, .reader => |kind| return if (shared) refuse(.shared_stream) else .{ .head = @tagName(kind) },
        .function => {
            if (shared) return refuse(.shared_function);
            if (@typeInfo(info.child).@"fn".is_generic) return refuse(.comptime_only);
            if (compat.parameters(info.child).len > arity.max_parameters) return refuse(.too_many_parameters);
            return .{ .head = "callback", .edges = &.{.{ .step = ": ", .to = .{ .type = info.child, .position = .value } }} };
        },
        .vtable => return if (shared) refuse(.shared_function) else vtable(info.child),
    }
    const attributes = compat.pointerAttributes(Pointer);
    var head: []const u8 = "pointer " ++ @tagName(info.size);
    for (.{ "const", "volatile", "allowzero" }) |name| {
        if (@field(attributes, name)) head = head ++ " " ++ name;
    }
    if (attributes.@"align") |alignment| head = head ++ " align=" ++ decimal(alignment);
    if (info.sentinel_ptr != null) head = head ++ sentinel(info.sentinel());
    if (info.size == .one and !is_stored) if (shape.opaquePath(info.child)) |path| return .{ .head = head ++ " opaque " ++ text.escape(path) };
    const step = if (@typeInfo(info.child) == .@"fn") ": " else if (info.size == .one) ".*" else "[i]";
    return .{ .head = head, .edges = &.{.{ .step = step, .to = .{ .type = info.child, .position = if (is_stored) .stored else .shared } }} };
}

fn vtable(comptime VTable: type) Node {
    var node: Node = .{ .head = "vtable" ++ layout(VTable) };
    for (shape.members(VTable)) |member| {
        const Sent = if (VTable == std.Io.VTable and io.staysHome(member.name)) void else member.type;
        node.edges = node.edges ++ .{Edge{ .step = "." ++ text.escape(member.name), .to = .{ .type = Sent, .position = .value } }};
    }
    return node;
}

/// A shared function is one that both sides call directly, by a convention other than Zig's own.
fn function(comptime Function: type, comptime position: Position) Node {
    const attributes = compat.functionAttributes(Function);
    if (@typeInfo(Function).@"fn".is_generic) return refuse(.comptime_only);
    if (attributes.varargs and position == .value) return refuse(.variadic);
    var node: Node = .{ .head = "fn" };
    if (position == .shared) node.head = "fn " ++ @tagName(attributes.@"callconv") ++ if (attributes.varargs) " ..." else "";
    for (compat.parameters(Function), 1..) |Parameter, number| {
        node.edges = node.edges ++ .{argument("parameter " ++ decimal(number), Parameter, position)};
    }
    node.edges = node.edges ++ .{argument("result", @typeInfo(Function).@"fn".return_type.?, position)};
    return node;
}

fn argument(comptime step: []const u8, comptime T: type, comptime position: Position) Edge {
    // A function as a value, not behind a pointer, is as comptime-only as a type.
    return .{ .step = step, .to = .{ .type = if (@typeInfo(T) == .@"fn") type else T, .position = position } };
}
