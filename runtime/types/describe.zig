//! Describes a type as far as its pointers: what both sides must agree on, and whether it can cross at all.
//!
//! The compiler interprets this for every type of an API, so it is written to be cheap there. A memoized call costs
//! almost nothing, while each turn of a loop, each use of a `var` and each field of `.{ ... }` goes through memory.
//! Hence the recursion, and `T{ ... }`.
const std = @import("std");
const builtin = @import("builtin");
const arity = @import("../calls/arity.zig");
const compat = @import("../base/compat.zig");
const errors = @import("../calls/errors.zig");
const fault = @import("fault.zig");
const graph = @import("graph.zig");
const io = @import("../bridge/io.zig");
const Member = @import("record.zig").Member;
const Position = @import("record.zig").Position;
const Record = @import("record.zig").Record;
const shape = @import("shape.zig");
const stored = @import("stored.zig");
const text = @import("../base/text.zig");

const decimal = text.decimal;

pub const Description = struct {
    record: *const Record,
    /// Of all but the types in `pointees`.
    hash: comptime_int,
    traits: Traits = 0,
    /// The vertex of each type that it points to. Describing those here could go round a cycle for ever.
    pointees: []const type = &.{},
};

/// What holds of a type if it holds of anything that the type reaches.
pub const Traits = u8;
pub const has_fault: Traits = 1;
pub const needs_wire_2: Traits = 2;

pub fn of(comptime T: type, comptime position: Position) Description {
    if (position == .stored) if (stored.describe(T)) |description| return description;
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .float => leaf(T, position, @typeName(T)),
        .int => leaf(T, position, integer(T, position)),
        .pointer => |info| pointer(T, position, info),
        inline .@"struct", .@"union", .@"enum", .@"opaque" => |info, kind| {
            if (position != .stored) {
                if (shape.opaquePath(T) != null) return refused(T, position, .opaque_by_value);
                if (shape.isStream(T)) return refused(T, position, if (position == .shared) .shared_stream else .stream_by_value);
            }
            if (kind == .@"opaque") unreachable;
            return if (kind == .@"enum") enumeration(T, position, info.tag_type) else aggregate(T, position, info.layout, kind == .@"struct");
        },
        .error_set => if (position == .shared) refused(T, position, .shared_error) else errorSet(T),
        .error_union => |info| if (position == .shared) refused(T, position, .shared_error) else errorUnion(T, position, info),
        .vector => |info| wrapper(T, position, "vector " ++ decimal(info.len) ++ vectorPadding(info.child, position), "[i]", info.child),
        .array => |info| wrapper(T, position, "array " ++ decimal(info.len) ++ sentinel(info.sentinel()), "[i]", info.child),
        .optional => |info| wrapper(T, position, "optional", ".?", info.child),
        .@"fn" => |info| if (info.is_generic) refused(T, position, .comptime_only) else function(T, position),
        else => refused(T, position, .comptime_only),
    };
}

/// Some members of a type, with what they add to its description.
pub const Parts = struct { members: []const Member, hash: comptime_int, traits: Traits, pointees: []const type };

pub const no_parts = Parts{ .members = &.{}, .hash = 0, .traits = 0, .pointees = &.{} };

fn part(comptime role: Member.Role, comptime name: [:0]const u8, comptime detail: [:0]const u8, comptime inner: Description) Parts {
    return Parts{
        .members = &[1]Member{Member{ .role = role, .name = name, .detail = detail, .record = inner.record }},
        .hash = text.mix(text.key(name) + (text.key(detail) << 64), inner.hash),
        .traits = inner.traits,
        .pointees = inner.pointees,
    };
}

fn namePart(comptime name: [:0]const u8, comptime detail: [:0]const u8) Parts {
    const members = &[1]Member{Member{ .role = .name, .name = name, .detail = detail }};
    return Parts{ .members = members, .hash = text.mix(text.key(name), text.key(detail)), .traits = 0, .pointees = &.{} };
}

fn step(comptime name: [:0]const u8, comptime T: type, comptime position: Position) Parts {
    return part(.step, name, "", of(T, position));
}

fn both(comptime a: Parts, comptime b: Parts) Parts {
    return Parts{ .members = a.members ++ b.members, .hash = text.mix(a.hash, b.hash), .traits = a.traits | b.traits, .pointees = a.pointees ++ b.pointees };
}

/// `partAt(T, position, i)` for each `i` from `first` up to `end`. In halves, because `++` copies both sides.
pub fn each(comptime partAt: fn (comptime type, comptime Position, comptime usize) Parts, comptime T: type, comptime position: Position, comptime first: usize, comptime end: usize) Parts {
    const middle = (first + end) / 2;
    return switch (end - first) {
        0 => no_parts,
        1 => partAt(T, position, first),
        2 => both(partAt(T, position, first), partAt(T, position, middle)),
        3 => both(partAt(T, position, first), both(partAt(T, position, middle), partAt(T, position, middle + 1))),
        else => both(each(partAt, T, position, first, middle), each(partAt, T, position, middle, end)),
    };
}

pub fn whole(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime has_layout: bool, comptime parts: Parts) Description {
    const size: comptime_int = if (has_layout) @sizeOf(T) else 0;
    const alignment: comptime_int = if (has_layout) @alignOf(T) else 0;
    const members = parts.members;
    return Description{
        .record = &Record{ .type_name = if (hasOwnName(T)) @typeName(T) else null, .head = head, .position = position, .size = size, .alignment = alignment, .members = members.ptr, .member_count = members.len },
        .hash = text.mix(text.key(head) + (size << 64) + (alignment << 128), parts.hash),
        .traits = parts.traits,
        .pointees = parts.pointees,
    };
}

/// The name of any other type follows from its record, and would only take room.
fn hasOwnName(comptime T: type) bool {
    return switch (shape.kindOf(T)) {
        .@"struct", .@"union", .@"enum", .@"opaque" => true,
        else => false,
    };
}

pub fn leaf(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return whole(T, position, head, false, no_parts);
}

pub fn refused(comptime T: type, comptime position: Position, comptime cause: fault.Cause) Description {
    var description = leaf(T, position, fault.headOf(cause));
    description.traits = has_fault;
    return description;
}

const backend = " backend=" ++ @tagName(builtin.zig_backend);

fn integer(comptime Int: type, comptime position: Position) [:0]const u8 {
    const info = @typeInfo(Int).int;
    const name = (if (info.signedness == .signed) "i" else "u") ++ decimal(info.bits);
    return if (position != .value and shape.isPadded(Int)) name ++ backend else name;
}

fn vectorPadding(comptime Element: type, comptime position: Position) [:0]const u8 {
    return if (position != .value and @bitSizeOf(Element) != 8 * @sizeOf(Element)) backend else "";
}

fn sentinel(comptime optional: anytype) [:0]const u8 {
    const value = optional orelse return "";
    return " sentinel=" ++ switch (@typeInfo(@TypeOf(value))) {
        .int => decimal(value),
        else => text.escape(std.fmt.comptimePrint("{any}", .{value})),
    };
}

fn enumeration(comptime Enum: type, comptime position: Position, comptime Tag: type) Description {
    if (Tag == comptime_int) return refused(Enum, position, .comptime_only);
    const tags = each(tagAt, Enum, position, 0, compat.tags(Enum).len);
    return whole(Enum, position, enumHead(Tag, position), false, if (compat.isExhaustive(Enum)) tags else both(tags, namePart("_", "")));
}

fn tagAt(comptime Enum: type, comptime _: Position, comptime index: usize) Parts {
    const tag = compat.tags(Enum)[index];
    return tagPart(tag.name, tag.value);
}

fn enumHead(comptime Tag: type, comptime position: Position) [:0]const u8 {
    return "enum " ++ integer(Tag, position);
}

pub fn tagPart(comptime name: [:0]const u8, comptime value: comptime_int) Parts {
    return namePart(name, numberDetail("=", value));
}

fn numberDetail(comptime label: []const u8, comptime number: comptime_int) [:0]const u8 {
    return label ++ decimal(number);
}

fn errorSet(comptime Set: type) Description {
    if (errors.isOpen(Set)) return leaf(Set, .value, "anyerror");
    return whole(Set, .value, "errors", false, each(errorAt, Set, .value, 0, errors.ordered(Set).len));
}

fn errorAt(comptime Set: type, comptime _: Position, comptime index: usize) Parts {
    return namePart(@errorName(errors.ordered(Set)[index]), "");
}

fn errorUnion(comptime T: type, comptime position: Position, comptime info: std.builtin.Type.ErrorUnion) Description {
    return whole(T, position, "error union", false, both(step(" errors", info.error_set, position), step(" payload", info.payload, position)));
}

/// Arrays, optionals and unions with nothing to translate go as bytes, so their layout matters.
fn positionInside(comptime T: type, comptime position: Position) Position {
    return if (position == .value and shape.isPlain(T)) .shared else position;
}

fn wrapper(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime name: [:0]const u8, comptime Child: type) Description {
    if (shape.needsComptime(Child)) return refused(T, position, .comptime_only);
    const inside = positionInside(T, position);
    return whole(T, position, head, inside != .value, step(name, Child, inside));
}

fn aggregate(comptime T: type, comptime position: Position, comptime layout: std.builtin.Type.ContainerLayout, comptime is_struct: bool) Description {
    if (is_struct and @hasDecl(T, "ApigenSealed")) return whole(T, position, "sealed", true, no_parts);
    if (shape.needsComptime(T)) return refused(T, position, .comptime_only);
    const count = fieldsOf(T, position).len;
    if (layout == .@"packed") {
        return whole(T, position, aggregateHead(layout, is_struct, integer(shape.Backing(T), position)), false, each(fieldAt, T, .value, 0, count));
    }
    const head = aggregateHead(layout, is_struct, "");
    if (is_struct) return whole(T, position, head, position != .value, each(if (position == .value) fieldAt else placedFieldAt, T, position, 0, count));
    const inside = positionInside(T, position);
    const fields = each(fieldAt, T, inside, 0, count);
    return whole(T, position, head, inside != .value, if (@typeInfo(T).@"union".tag_type) |Tag| both(step(" tag", Tag, inside), fields) else fields);
}

fn fieldsOf(comptime T: type, comptime position: Position) []const compat.Field {
    return if (position == .stored) shape.runtimeFields(T) else shape.members(T);
}

fn aggregateHead(comptime layout: std.builtin.Type.ContainerLayout, comptime is_struct: bool, comptime backing: []const u8) [:0]const u8 {
    return @tagName(layout) ++ (if (is_struct) " struct" else " union") ++ if (backing.len > 0) " " ++ backing else "";
}

fn fieldAt(comptime T: type, comptime position: Position, comptime index: usize) Parts {
    const field = fieldsOf(T, position)[index];
    return fieldPart(field.name, field.type, position, field.alignment);
}

fn placedFieldAt(comptime T: type, comptime position: Position, comptime index: usize) Parts {
    const field = fieldsOf(T, position)[index];
    const Field = field.type;
    if (@sizeOf(Field) == 0) return fieldAt(T, position, index);
    return part(.field, field.name, numberDetail("offset=", @offsetOf(T, field.name)), of(Field, position));
}

fn fieldPart(comptime name: [:0]const u8, comptime T: type, comptime position: Position, comptime alignment: ?usize) Parts {
    return part(.field, name, if (alignment) |bytes| numberDetail("align=", bytes) else "", of(T, position));
}

fn pointer(comptime Pointer: type, comptime position: Position, comptime info: std.builtin.Type.Pointer) Description {
    const is_shared = position == .shared;
    const is_stored = position == .stored;
    switch (if (is_stored) shape.PointerKind.data else shape.pointerKind(Pointer)) {
        .data => {},
        .writer, .reader => |kind| return if (is_shared) refused(Pointer, position, .shared_stream) else newInWire2(leaf(Pointer, position, @tagName(kind))),
        .function => {
            if (is_shared) return refused(Pointer, position, .shared_function);
            if (@typeInfo(info.child).@"fn".is_generic) return refused(Pointer, position, .comptime_only);
            if (compat.parameters(info.child).len > arity.max_parameters) return refused(Pointer, position, .too_many_parameters);
            return whole(Pointer, position, "callback", false, pointee(": ", info.child, .value));
        },
        .vtable => return if (is_shared) refused(Pointer, position, .shared_function) else graph.outside(graph.Vertex(Pointer, .value, vtable)),
    }
    const plain_head = pointerHead(info.size, compat.pointerAttributes(Pointer));
    const head = if (info.sentinel_ptr == null) plain_head else plain_head ++ sentinel(info.sentinel());
    if (info.size == .one and !is_stored) if (shape.opaquePath(info.child)) |path| return leaf(Pointer, position, head ++ " opaque " ++ text.escape(path));
    const name = if (info.size != .one) "[i]" else if (shape.kindOf(info.child) == .@"fn") ": " else ".*";
    return whole(Pointer, position, head, false, pointee(name, info.child, if (is_stored) .stored else .shared));
}

fn pointee(comptime name: [:0]const u8, comptime T: type, comptime position: Position) Parts {
    return part(.step, name, "", if (shape.isScalar(T)) of(T, position) else graph.outside(graph.Vertex(T, position, of)));
}

fn pointerHead(comptime size: std.builtin.Type.Pointer.Size, comptime attributes: std.builtin.Type.Pointer.Attributes) [:0]const u8 {
    var head: [:0]const u8 = "pointer " ++ @tagName(size);
    for (.{ "const", "volatile", "allowzero" }) |name| {
        if (@field(attributes, name)) head = head ++ " " ++ name;
    }
    return if (attributes.@"align") |alignment| head ++ " align=" ++ decimal(alignment) else head;
}

fn newInWire2(comptime description: Description) Description {
    return Description{ .record = description.record, .hash = description.hash, .traits = description.traits | needs_wire_2, .pointees = description.pointees };
}

fn vtable(comptime Pointer: type, comptime position: Position) Description {
    const VTable = std.meta.Child(Pointer);
    if (VTable == std.Io.VTable) return newInWire2(leaf(VTable, position, io.signature));
    return whole(VTable, position, "vtable", true, each(fieldAt, VTable, position, 0, shape.members(VTable).len));
}

/// A shared function is one that both sides call directly, by a convention other than Zig's own.
fn function(comptime Function: type, comptime position: Position) Description {
    const attributes = compat.functionAttributes(Function);
    if (attributes.varargs and position == .value) return refused(Function, position, .variadic);
    const head = if (position == .shared) "fn " ++ @tagName(attributes.@"callconv") ++ (if (attributes.varargs) " ..." else "") else "fn";
    return whole(Function, position, head, false, signatureParts(Function, position));
}

pub fn signatureParts(comptime Function: type, comptime position: Position) Parts {
    return both(parameterParts(compat.parameters(Function), position), argument(0, compat.ResultOf(Function), position));
}

fn parameterParts(comptime parameters: []const type, comptime position: Position) Parts {
    const count = parameters.len;
    if (count <= 1) return if (count == 0) no_parts else argument(1, parameters[0], position);
    return both(parameterParts(parameters[0 .. count - 1], position), argument(count, parameters[count - 1], position));
}

/// Number 0 is the result.
fn argument(comptime number: usize, comptime T: type, comptime position: Position) Parts {
    // A function as a value, not behind a pointer, is as comptime-only as a type.
    return step(if (number == 0) "result" else numberDetail("parameter ", number), if (shape.kindOf(T) == .@"fn") type else T, position);
}
