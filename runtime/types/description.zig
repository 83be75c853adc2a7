//! A description is what is known of one type without following its pointers: its record, and a hash of the record. The
//! functions here build descriptions, and `describe.zig` picks the right one for each type.
//!
//! The compiler interprets these functions for every type of an API, so they are written to be cheap at compile time. A
//! memoized call costs almost nothing, and `.{ ... }` costs twice what `T{ ... }` does.
const std = @import("std");
const fault = @import("fault.zig");
const heads = @import("heads.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");
const Member = @import("record.zig").Member;
const Position = @import("record.zig").Position;
const Record = @import("record.zig").Record;

pub const Description = struct {
    record: *const Record,
    /// Covers everything but the types in `pointees`.
    hash: comptime_int,
    traits: Traits = .none,
    /// The vertex (see `graph.zig`) of each type that this type points to. Describing those types here could follow a
    /// cycle for ever. A long sequence of vertices is stored as one entry: see `runs.zig`.
    pointees: []const type = &.{},
};

/// Facts that spread through the type graph: a type has a trait if any type that it reaches has the trait.
pub const Traits = packed struct(u5) {
    /// The type cannot cross.
    has_fault: bool = false,
    /// A function that reaches the type gets a `.v2_HASH` symbol.
    needs_wire_2: bool = false,
    /// The description depends on the optimize mode or the back end.
    needs_like_builds: bool = false,
    /// One binary calls the Zig code of another through the type.
    calls_directly: bool = false,
    /// `--like-builds` has changed the description.
    differs_by_like_builds: bool = false,

    pub const none = Traits{};
    pub const direct_call = Traits{ .needs_wire_2 = true, .needs_like_builds = true, .calls_directly = true };

    /// The traits that `a` or `b` has.
    pub inline fn with(comptime a: Traits, comptime b: Traits) Traits {
        return @bitCast(@as(u5, @bitCast(a)) | @as(u5, @bitCast(b)));
    }
};

/// The general constructor. `hash`, `traits` and `pointees` are those of all the `members` together.
pub fn withMembers(
    comptime T: type,
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime has_layout: bool,
    comptime members: []const Member,
    comptime hash: comptime_int,
    comptime traits: Traits,
    comptime pointees: []const type,
) Description {
    const size: comptime_int = if (has_layout) @sizeOf(T) else 0;
    const alignment: comptime_int = if (has_layout) @alignOf(T) else 0;
    return Description{
        .record = &Record{
            .type_name = if (hasOwnName(shape.kindOf(T))) @typeName(T) else null,
            .head = head,
            .position = position,
            .size = size,
            .alignment = alignment,
            .members = if (members.len > most_in_place) &Declared(members).all else members.ptr,
            .member_count = members.len,
        },
        .hash = text.mix(headHash(head, size, alignment), hash),
        .traits = traits,
        .pointees = pointees,
    };
}

/// A longer list of members moves into a declaration. Every callback stays below this limit, which keeps its record
/// equal to the record of a function with the same signature.
const most_in_place = 32;

/// Puts `members` in a declaration. At each call the compiler scans everything that the arguments point to, but it
/// stops at a declaration. A type that contains a large type then does not pay for the large type's members again.
fn Declared(comptime members: []const Member) type {
    return struct {
        const all: [members.len]Member = members[0..members.len].*;
    };
}

/// Whether the record stores the type's name. The name of any other type follows from its record, and would only take
/// room. A number stores its name because a `.v1_` hash counts `fn (*Node, usize)` and `fn (*Node, u64)` as two types.
fn hasOwnName(comptime kind: std.builtin.TypeId) bool {
    return switch (kind) {
        .@"struct", .@"union", .@"enum", .@"opaque", .int, .float => true,
        else => false,
    };
}

pub fn leaf(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return withMembers(T, position, head, false, &.{}, 0, .none, &.{});
}

pub fn refused(comptime T: type, comptime position: Position, comptime cause: fault.Cause) Description {
    return withMembers(T, position, fault.headOf(cause), false, &.{}, 0, Traits{ .has_fault = true }, &.{});
}

pub fn newInWire2(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return withMembers(T, position, head, false, &.{}, 0, Traits{ .needs_wire_2 = true }, &.{});
}

/// A type in shared memory through which one binary calls the Zig code of another.
pub fn calledDirectly(comptime T: type, comptime head: [:0]const u8) Description {
    return withMembers(T, .shared, head ++ heads.zig_convention, true, &.{}, 0, .direct_call, &.{});
}

pub fn dependingOnBuild(comptime description: Description) Description {
    var marked = description;
    marked.traits.needs_like_builds = true;
    return marked;
}

/// Describes a type with a single child, `inner`, such as a pointer or an array. `step` is the way to the child, such
/// as `.*`. An `alignment` of zero says that the type's layout does not matter.
pub fn withOneMember(
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime size: usize,
    comptime alignment: usize,
    comptime step: [:0]const u8,
    comptime inner: Description,
) Description {
    const members = &[1]Member{Member{ .role = .step, .name = step, .record = inner.record }};
    return Description{
        .record = &Record{
            .type_name = null,
            .head = head,
            .position = position,
            .size = size,
            .alignment = alignment,
            .members = members,
            .member_count = 1,
        },
        .hash = text.mix(headHash(head, size, alignment), inner.hash),
        .traits = inner.traits,
        .pointees = inner.pointees,
    };
}

fn headHash(comptime head: [:0]const u8, comptime size: comptime_int, comptime alignment: comptime_int) comptime_int {
    return text.mix(text.key(head), size << 32 | alignment);
}

/// Describes an enum or an error set. Each item of `names` has the fields `name` and `value`.
pub fn listing(
    comptime T: type,
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime names: anytype,
) Description {
    var members: [names.len]Member = undefined;
    var hash: comptime_int = 0;
    for (&members, names) |*member, each| {
        member.* = Member{ .role = .name, .name = each.name, .detail = tagDetail(each.value) };
        hash = (hash * text.multiplier + text.key(each.name) + valueKey(each.value)) % text.prime;
    }
    const final = members;
    return withMembers(T, position, head, false, &final, hash, .none, &.{});
}

pub const Name = struct { name: [:0]const u8, value: ?comptime_int };

fn tagDetail(comptime value: ?comptime_int) [:0]const u8 {
    return if (value) |number| heads.numberDetail("=", number) else "";
}

fn valueKey(comptime value: ?comptime_int) comptime_int {
    return text.mix(0, text.key(tagDetail(value)));
}
