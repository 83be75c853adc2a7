//! Describes a type without following its pointers: what both sides must agree on, and whether the type can cross at
//! all.
const std = @import("std");
const arity = @import("../calls/arity.zig");
const compat = @import("../base/compat.zig");
const containers = @import("containers.zig");
const descriptions = @import("description.zig");
const direct = @import("direct.zig");
const errors = @import("../calls/errors.zig");
const graph = @import("graph.zig");
const heads = @import("heads.zig");
const library = @import("../library.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");
const Member = @import("record.zig").Member;
const Position = @import("record.zig").Position;
const Description = descriptions.Description;

pub fn of(comptime T: type, comptime position: Position) Description {
    if (position == .stored) if (library.parts.stored.describe(T)) |found| return found;
    return switch (compat.infoOf(T)) {
        .pointer => pointer(T, position),
        .@"struct", .@"union", .@"enum", .@"opaque" => containers.container(T, position),
        .void, .noreturn, .bool => descriptions.leaf(T, position, @typeName(T)),
        .float => |info| descriptions.leaf(T, position, "f" ++ text.decimal(info.bits)),
        .int => withPadding(T, position, descriptions.leaf(T, position, heads.integer(T, position))),
        .error_set => if (position == .shared) descriptions.refused(T, position, .shared_error) else errorSet(T),
        .error_union => |info| {
            if (position == .shared) return descriptions.refused(T, position, .shared_error);
            const children = &[2]type{ info.error_set, info.payload };
            return withChildren(T, position, "error union", &.{ " errors", " payload" }, children);
        },
        .vector => |info| {
            const padding = heads.vectorPadding(info.child, position);
            const vector = withChild(T, position, "vector " ++ text.decimal(info.len) ++ padding, "[i]", info.child);
            // The back ends size a short vector differently, and with AVX-512 they align a long one differently.
            const bits = info.len * @bitSizeOf(info.child);
            const depends_on_build = padding.len > 0 or position != .value and (bits < 128 or bits > 256);
            return if (depends_on_build) descriptions.dependingOnBuild(vector) else vector;
        },
        .array => |info| withChild(
            T,
            position,
            "array " ++ text.decimal(info.len) ++ heads.sentinel(info.sentinel()),
            "[i]",
            info.child,
        ),
        .optional => |info| withChild(T, position, "optional", ".?", info.child),
        .@"fn" => |info| if (info.is_generic) descriptions.refused(T, position, .comptime_only) else function(T, position),
        else => descriptions.refused(T, position, .comptime_only),
    };
}

/// Marks the description as needing like builds if the type is shared, and is stored as an `Int` that has padding.
pub fn withPadding(comptime Int: type, comptime position: Position, comptime description: Description) Description {
    return if (position == .shared and shape.isPadded(Int)) descriptions.dependingOnBuild(description) else description;
}

/// Describes a type with several children. `steps[i]` is the way to `types[i]`.
fn withChildren(
    comptime T: type,
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime steps: []const [:0]const u8,
    comptime types: []const type,
) Description {
    var members: [types.len]Member = undefined;
    var hash: comptime_int = 0;
    var traits: descriptions.Traits = .none;
    var pointees: []const type = &.{};
    for (&members, steps, types) |*member, step, Each| {
        const inner = ofValue(Each, position);
        member.* = Member{ .role = .step, .name = step, .record = inner.record };
        hash = (hash * text.multiplier + inner.hash) % text.prime;
        if (inner.traits != descriptions.Traits.none) traits = traits.with(inner.traits);
        if (inner.pointees.len > 0) pointees = pointees ++ inner.pointees;
    }
    const final = members;
    return descriptions.withMembers(T, position, head, false, &final, hash, traits, pointees);
}

/// Like `of`, but refuses a function that is not behind a pointer: such a value exists only at compile time.
pub fn ofValue(comptime T: type, comptime position: Position) Description {
    return of(if (shape.kindOf(T) == .@"fn") type else T, position);
}

fn errorSet(comptime Set: type) Description {
    if (errors.isOpen(Set)) return descriptions.leaf(Set, .value, "anyerror");
    var names: [errors.ordered(Set).len]descriptions.Name = undefined;
    for (&names, errors.ordered(Set)) |*name, member| {
        name.* = descriptions.Name{ .name = @errorName(member), .value = null };
    }
    const final = names;
    return descriptions.listing(Set, .value, "errors", &final);
}

/// The position of the children of an array, an optional or a union. If there is nothing to translate, the value
/// crosses as bytes, and the layout of its children matters.
pub fn positionInside(comptime T: type, comptime position: Position) Position {
    return if (position == .value and shape.isPlain(T)) .shared else position;
}

fn withChild(
    comptime T: type,
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime name: [:0]const u8,
    comptime Child: type,
) Description {
    if (shape.needsComptime(Child)) return descriptions.refused(T, position, .comptime_only);
    if (position == .value and T == ?Child and isSentinel(Child) and shape.pointerKind(Child) == .data) {
        return of(Child, position);
    }
    const inside = positionInside(T, position);
    if (inside == .value) return descriptions.withOneMember(position, head, 0, 0, name, of(Child, inside));
    return descriptions.withOneMember(position, head, @sizeOf(T), @alignOf(T), name, of(Child, inside));
}

fn pointer(comptime Pointer: type, comptime position: Position) Description {
    const info = @typeInfo(Pointer).pointer;
    const is_shared = position == .shared;
    const is_stored = position == .stored;
    if (direct.likeness == .one_binary and Pointer == *const std.Io.VTable) {
        return descriptions.leaf(Pointer, position, "Io");
    }
    switch (if (is_stored) shape.PointerKind.data else shape.pointerKind(Pointer)) {
        .data => if (is_shared and isSentinel(Pointer)) return descriptions.refused(Pointer, position, .shared_sentinel),
        .stream => return if (is_shared)
            descriptions.refused(Pointer, position, .shared_stream)
        else
            descriptions.newInWire2(Pointer, position, library.parts.stream.layoutOf(info.child)),
        .stream_holder => if (!is_shared) {
            const holder = graph.referenceTo(graph.Vertex(info.child, .shared, library.parts.stream.holders.describe));
            const head = heads.pointerHead(.one, compat.pointerAttributes(Pointer));
            return descriptions.withOneMember(position, head, 0, 0, ".*", holder);
        },
        .function => {
            if (is_shared) return descriptions.refused(Pointer, position, .shared_function);
            if (@typeInfo(info.child).@"fn".is_generic) return descriptions.refused(Pointer, position, .comptime_only);
            if (compat.parameters(info.child).len > arity.max_parameters) {
                return descriptions.refused(Pointer, position, .too_many_parameters);
            }
            return descriptions.withOneMember(position, "callback", 0, 0, ": ", pointee(info.child, .value));
        },
        .vtable => return if (is_shared)
            descriptions.refused(Pointer, position, .shared_function)
        else
            graph.referenceTo(graph.Vertex(Pointer, .value, vtable)),
    }
    const plain_head = heads.pointerHead(info.size, compat.pointerAttributes(Pointer));
    const head = if (info.sentinel_ptr == null) plain_head else plain_head ++ heads.sentinel(info.sentinel());
    const inside: Position = if (is_stored) .stored else .shared;
    if (info.size != .one) return descriptions.withOneMember(position, head, 0, 0, "[i]", pointee(info.child, inside));
    if (!is_stored) if (shape.opaquePath(info.child)) |path| {
        return descriptions.leaf(Pointer, position, head ++ " opaque " ++ text.escape(path));
    };
    const step = if (shape.kindOf(info.child) == .@"fn") ": " else ".*";
    return descriptions.withOneMember(position, head, 0, 0, step, pointee(info.child, inside));
}

/// Whether a `T` may point to a constant whose address is compared. Only the probe knows of these types. The runtime
/// can swap the address in a value, optional or not, but it cannot in shared memory.
inline fn isSentinel(comptime T: type) bool {
    return @hasDecl(library, "isSentinel") and library.isSentinel(T);
}

pub fn pointee(comptime T: type, comptime position: Position) Description {
    return if (shape.isScalar(T)) of(T, position) else graph.referenceTo(graph.Vertex(T, position, of));
}

fn vtable(comptime Pointer: type, comptime position: Position) Description {
    const VTable = std.meta.Child(Pointer);
    if (VTable == std.Io.VTable) {
        if (direct.likeness == .any_builds) return descriptions.newInWire2(VTable, position, library.parts.io.signature);
        // The operations of `Io` take callbacks and allocators, which get no bridge between like builds.
        return withDirectCall(descriptions.leaf(VTable, position, library.parts.io.signature ++ heads.zig_convention));
    }
    return containers.withFields(VTable, position, "vtable", true, position, false, of);
}

fn withDirectCall(comptime description: Description) Description {
    var marked = description;
    marked.traits = description.traits.with(.direct_call);
    marked.traits.differs_by_like_builds = true;
    return marked;
}

/// Both sides call a function in the `shared` position directly. If it has Zig's own calling convention, the two need
/// like builds.
fn function(comptime Function: type, comptime position: Position) Description {
    const attributes = compat.functionAttributes(Function);
    if (attributes.varargs and position == .value) return descriptions.refused(Function, position, .variadic);
    if (position == .shared and attributes.@"callconv" == .auto) {
        return withDirectCall(signature(Function, position, "fn" ++ heads.zig_convention));
    }
    const head = if (position == .shared)
        "fn " ++ @tagName(attributes.@"callconv") ++ (if (attributes.varargs) " ..." else "")
    else
        "fn";
    return signature(Function, position, head);
}

pub fn signature(comptime Function: type, comptime position: Position, comptime head: [:0]const u8) Description {
    const parameters = compat.parameters(Function);
    const children = parameters ++ [1]type{compat.ResultOf(Function)};
    return withChildren(Function, position, head, heads.signatureSteps(parameters.len), children);
}
