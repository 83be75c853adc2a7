//! Describes a type as far as its pointers: what both sides must agree on, and whether it can cross at all.
//!
//! The compiler interprets this for every type of an API, so it is written to be cheap there. A memoized call costs
//! almost nothing, but any other costs as much as ten lines, and `.{ ... }` costs twice what `T{ ... }` does.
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
const stream = @import("../streams/stream.zig");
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
    return switch (compat.infoOf(T)) {
        .pointer => pointer(T, position),
        .@"struct", .@"union", .@"enum", .@"opaque" => container(T, position),
        .void, .noreturn, .bool => leaf(T, position, @typeName(T)),
        .float => |info| leaf(T, position, "f" ++ decimal(info.bits)),
        .int => leaf(T, position, integer(T, position)),
        .error_set => if (position == .shared) refused(T, position, .shared_error) else errorSet(T),
        .error_union => |info| if (position == .shared) refused(T, position, .shared_error) else aroundAll(T, position, "error union", &.{ " errors", " payload" }, &[2]type{ info.error_set, info.payload }),
        .vector => |info| wrapper(T, position, "vector " ++ decimal(info.len) ++ vectorPadding(info.child, position), "[i]", info.child),
        .array => |info| wrapper(T, position, "array " ++ decimal(info.len) ++ sentinel(info.sentinel()), "[i]", info.child),
        .optional => |info| wrapper(T, position, "optional", ".?", info.child),
        .@"fn" => |info| if (info.is_generic) refused(T, position, .comptime_only) else function(T, position),
        else => refused(T, position, .comptime_only),
    };
}

fn whole(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime has_layout: bool, comptime members: []const Member, comptime hash: comptime_int, comptime traits: Traits, comptime pointees: []const type) Description {
    const size: comptime_int = if (has_layout) @sizeOf(T) else 0;
    const alignment: comptime_int = if (has_layout) @alignOf(T) else 0;
    return Description{
        .record = &Record{
            .type_name = if (hasOwnName(shape.kindOf(T))) @typeName(T) else null,
            .head = head,
            .position = position,
            .size = size,
            .alignment = alignment,
            .members = members.ptr,
            .member_count = members.len,
        },
        .hash = text.mix(headHash(head, size, alignment), hash),
        .traits = traits,
        .pointees = pointees,
    };
}

/// The name of any other type follows from its record, and would only take room. A number has its own,
/// because a `.v1_` hash counts `fn (*Node, usize)` and `fn (*Node, u64)` as two types.
fn hasOwnName(comptime kind: std.builtin.TypeId) bool {
    return kind == .@"struct" or kind == .@"union" or kind == .@"enum" or kind == .@"opaque" or kind == .int or kind == .float;
}

pub fn leaf(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return whole(T, position, head, false, &.{}, 0, 0, &.{});
}

pub fn refused(comptime T: type, comptime position: Position, comptime cause: fault.Cause) Description {
    return whole(T, position, fault.headOf(cause), false, &.{}, 0, has_fault, &.{});
}

fn newInWire2(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return whole(T, position, head, false, &.{}, 0, needs_wire_2, &.{});
}

/// A type that leads to one other. An `alignment` of zero says that its layout does not matter.
fn around(comptime position: Position, comptime head: [:0]const u8, comptime size: usize, comptime alignment: usize, comptime step: [:0]const u8, comptime inner: Description) Description {
    const members = &[1]Member{Member{ .role = .step, .name = step, .record = inner.record }};
    return Description{
        .record = &Record{ .type_name = null, .head = head, .position = position, .size = size, .alignment = alignment, .members = members, .member_count = 1 },
        .hash = text.mix(headHash(head, size, alignment), inner.hash),
        .traits = inner.traits,
        .pointees = inner.pointees,
    };
}

fn headHash(comptime head: [:0]const u8, comptime size: comptime_int, comptime alignment: comptime_int) comptime_int {
    return text.mix(text.key(head), size << 32 | alignment);
}

/// A type that leads to several, each by its step.
fn aroundAll(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime steps: []const [:0]const u8, comptime types: []const type) Description {
    var members: [types.len]Member = undefined;
    var hash: comptime_int = 0;
    var traits: Traits = 0;
    var pointees: []const type = &.{};
    for (&members, steps, types) |*member, step, Each| {
        const inner = ofValue(Each, position);
        member.* = Member{ .role = .step, .name = step, .record = inner.record };
        hash = (hash * text.multiplier + inner.hash) % text.prime;
        if (inner.traits != 0) traits |= inner.traits;
        if (inner.pointees.len > 0) pointees = pointees ++ inner.pointees;
    }
    const final = members;
    return whole(T, position, head, false, &final, hash, traits, pointees);
}

/// A function as a value, not behind a pointer, is as comptime-only as a type.
pub fn ofValue(comptime T: type, comptime position: Position) Description {
    return of(if (shape.kindOf(T) == .@"fn") type else T, position);
}

/// An enum or an error set. `names` has a `name` and a `value` for each.
pub fn listing(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime names: anytype) Description {
    var members: [names.len]Member = undefined;
    var hash: comptime_int = 0;
    for (&members, names) |*member, each| {
        const listed = listedName(each.name, each.value);
        member.* = listed.member;
        hash = (hash * text.multiplier + listed.hash) % text.prime;
    }
    const final = members;
    return whole(T, position, head, false, &final, hash, 0, &.{});
}

pub const Name = struct { name: [:0]const u8, value: ?comptime_int };
const ListedName = struct { member: Member, hash: comptime_int };

fn listedName(comptime name: [:0]const u8, comptime value: ?comptime_int) ListedName {
    const detail = if (value) |number| numberDetail("=", number) else "";
    return ListedName{ .member = Member{ .role = .name, .name = name, .detail = detail }, .hash = text.mix(text.key(name), text.key(detail)) };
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
    if (compat.isExhaustive(Enum)) return listing(Enum, position, enumHead(Tag, position), compat.tags(Enum));
    var names: [compat.tags(Enum).len]Name = undefined;
    for (&names, compat.tags(Enum)) |*name, tag| name.* = Name{ .name = tag.name, .value = tag.value };
    return listing(Enum, position, enumHead(Tag, position), &(names ++ [1]Name{.{ .name = "_", .value = null }}));
}

fn enumHead(comptime Tag: type, comptime position: Position) [:0]const u8 {
    return "enum " ++ integer(Tag, position);
}

fn numberDetail(comptime label: []const u8, comptime number: comptime_int) [:0]const u8 {
    return label ++ decimal(number);
}

fn errorSet(comptime Set: type) Description {
    if (errors.isOpen(Set)) return leaf(Set, .value, "anyerror");
    var names: [errors.ordered(Set).len]Name = undefined;
    for (&names, errors.ordered(Set)) |*name, member| name.* = Name{ .name = @errorName(member), .value = null };
    const final = names;
    return listing(Set, .value, "errors", &final);
}

/// Arrays, optionals and unions with nothing to translate go as bytes, so their layout matters.
fn positionInside(comptime T: type, comptime position: Position) Position {
    return if (position == .value and shape.isPlain(T)) .shared else position;
}

fn wrapper(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime name: [:0]const u8, comptime Child: type) Description {
    if (shape.needsComptime(Child)) return refused(T, position, .comptime_only);
    const inside = positionInside(T, position);
    if (inside == .value) return around(position, head, 0, 0, name, of(Child, inside));
    return around(position, head, @sizeOf(T), @alignOf(T), name, of(Child, inside));
}

fn container(comptime T: type, comptime position: Position) Description {
    if (position != .stored) {
        if (shape.opaquePath(T) != null) return refused(T, position, .opaque_by_value);
        if (shape.isStream(T)) return refused(T, position, if (position == .shared) .shared_stream else .stream_by_value);
    }
    const is_struct, const layout = switch (compat.infoOf(T)) {
        .@"struct" => |info| .{ true, info.layout },
        .@"union" => |info| .{ false, info.layout },
        else => |info| return enumeration(T, position, info.@"enum".tag_type),
    };
    if (is_struct and @hasDecl(T, "ApigenSealed")) return whole(T, position, "sealed", true, &.{}, 0, 0, &.{});
    if (shape.needsComptime(T)) return refused(T, position, .comptime_only);
    if (layout == .@"packed") return withFields(T, position, aggregateHead(layout, is_struct, integer(shape.Backing(T), position)), false, .value, false);
    const inside = if (is_struct) position else positionInside(T, position);
    return withFields(T, position, aggregateHead(layout, is_struct, ""), inside != .value, inside, is_struct and inside != .value);
}

fn withFields(comptime T: type, comptime position: Position, comptime head: [:0]const u8, comptime has_layout: bool, comptime inside: Position, comptime has_offsets: bool) Description {
    const fields = if (position == .stored) shape.runtimeFields(T) else shape.members(T);
    var members: [fields.len]Member = undefined;
    var hash: comptime_int = 0;
    var traits: Traits = 0;
    var pointees: []const type = &.{};
    for (&members, fields) |*member, field| {
        const described = if (has_offsets) placedField(field.name, field.type, field.alignment, inside, @offsetOf(T, field.name)) else fieldOf(field.name, field.type, inside, alignmentDetail(field.alignment));
        member.* = described.member;
        hash = (hash * text.multiplier + described.hash) % text.prime;
        if (described.more) |inner| {
            traits |= inner.traits;
            pointees = pointees ++ inner.pointees;
        }
    }
    const final = members;
    if (shape.kindOf(T) == .@"union") if (@typeInfo(T).@"union".tag_type) |Tag| {
        const tag = of(Tag, inside);
        const all = [1]Member{.{ .role = .step, .name = " tag", .record = tag.record }} ++ final;
        return whole(T, position, head, has_layout, &all, text.mix(hash, tag.hash), traits | tag.traits, pointees);
    };
    return whole(T, position, head, has_layout, &final, hash, traits, pointees);
}

/// `more` is set if its type has traits or pointees.
const DescribedField = struct { member: Member, hash: comptime_int, more: ?Description };

fn fieldOf(comptime name: [:0]const u8, comptime T: type, comptime position: Position, comptime detail: [:0]const u8) DescribedField {
    const inner = of(T, position);
    return DescribedField{
        .member = Member{ .role = .field, .name = name, .detail = detail, .record = inner.record },
        .hash = text.mix(text.key(name) + (text.key(detail) << 64), inner.hash),
        .more = if (inner.traits != 0 or inner.pointees.len > 0) inner else null,
    };
}

/// The offset of a field that takes no room means nothing.
fn placedField(comptime name: [:0]const u8, comptime T: type, comptime alignment: ?usize, comptime position: Position, comptime offset: usize) DescribedField {
    return fieldOf(name, T, position, if (@sizeOf(T) > 0) numberDetail("offset=", offset) else alignmentDetail(alignment));
}

fn alignmentDetail(comptime alignment: ?usize) [:0]const u8 {
    return if (alignment) |bytes| numberDetail("align=", bytes) else "";
}

fn aggregateHead(comptime layout: std.builtin.Type.ContainerLayout, comptime is_struct: bool, comptime backing: []const u8) [:0]const u8 {
    return @tagName(layout) ++ (if (is_struct) " struct" else " union") ++ if (backing.len > 0) " " ++ backing else "";
}

fn pointer(comptime Pointer: type, comptime position: Position) Description {
    const info = @typeInfo(Pointer).pointer;
    const is_shared = position == .shared;
    const is_stored = position == .stored;
    switch (if (is_stored) shape.PointerKind.data else shape.pointerKind(Pointer)) {
        .data => {},
        .stream => return if (is_shared) refused(Pointer, position, .shared_stream) else newInWire2(Pointer, position, stream.layoutOf(info.child)),
        .function => {
            if (is_shared) return refused(Pointer, position, .shared_function);
            if (@typeInfo(info.child).@"fn".is_generic) return refused(Pointer, position, .comptime_only);
            if (compat.parameters(info.child).len > arity.max_parameters) return refused(Pointer, position, .too_many_parameters);
            return around(position, "callback", 0, 0, ": ", pointee(info.child, .value));
        },
        .vtable => return if (is_shared) refused(Pointer, position, .shared_function) else graph.outside(graph.Vertex(Pointer, .value, vtable)),
    }
    const plain_head = pointerHead(info.size, compat.pointerAttributes(Pointer));
    const head = if (info.sentinel_ptr == null) plain_head else plain_head ++ sentinel(info.sentinel());
    if (info.size != .one) return around(position, head, 0, 0, "[i]", pointee(info.child, if (is_stored) .stored else .shared));
    if (!is_stored) if (shape.opaquePath(info.child)) |path| return leaf(Pointer, position, head ++ " opaque " ++ text.escape(path));
    return around(position, head, 0, 0, if (shape.kindOf(info.child) == .@"fn") ": " else ".*", pointee(info.child, if (is_stored) .stored else .shared));
}

fn pointee(comptime T: type, comptime position: Position) Description {
    return if (shape.isScalar(T)) of(T, position) else graph.outside(graph.Vertex(T, position, of));
}

fn pointerHead(comptime size: std.builtin.Type.Pointer.Size, comptime attributes: std.builtin.Type.Pointer.Attributes) [:0]const u8 {
    var head: [:0]const u8 = "pointer " ++ @tagName(size);
    for (.{ "const", "volatile", "allowzero" }) |name| {
        if (@field(attributes, name)) head = head ++ " " ++ name;
    }
    return if (attributes.@"align") |alignment| head ++ " align=" ++ decimal(alignment) else head;
}

fn vtable(comptime Pointer: type, comptime position: Position) Description {
    const VTable = std.meta.Child(Pointer);
    if (VTable == std.Io.VTable) return newInWire2(VTable, position, io.signature);
    return withFields(VTable, position, "vtable", true, position, false);
}

/// A shared function is one that both sides call directly, by a convention other than Zig's own.
fn function(comptime Function: type, comptime position: Position) Description {
    const attributes = compat.functionAttributes(Function);
    if (attributes.varargs and position == .value) return refused(Function, position, .variadic);
    const head = if (position == .shared) "fn " ++ @tagName(attributes.@"callconv") ++ (if (attributes.varargs) " ..." else "") else "fn";
    return signature(Function, position, head);
}

pub fn signature(comptime Function: type, comptime position: Position, comptime head: [:0]const u8) Description {
    const parameters = compat.parameters(Function);
    return aroundAll(Function, position, head, signatureSteps(parameters.len), parameters ++ [1]type{compat.ResultOf(Function)});
}

pub fn parameterStep(comptime number: usize) [:0]const u8 {
    return numberDetail("parameter ", number);
}

fn signatureSteps(comptime count: usize) []const [:0]const u8 {
    var steps: []const [:0]const u8 = &.{};
    for (1..count + 1) |number| steps = steps ++ [1][:0]const u8{parameterStep(number)};
    return steps ++ [1][:0]const u8{"result"};
}
