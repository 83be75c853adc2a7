//! What is known of one type, as far as its pointers: its record, and a hash of that. These functions put one together.
//!
//! The compiler interprets them for every type of an API, so they are written to be cheap there. A memoized call costs
//! almost nothing, and `.{ ... }` costs twice what `T{ ... }` does.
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
    /// Of all but the types in `pointees`.
    hash: comptime_int,
    traits: Traits = .none,
    /// The vertex of each type that it points to. Describing those here could go round a cycle for ever.
    /// Many in a row are one entry: see `runs.zig`.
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

/// No callback has as many members, so its record stays equal to that of a function with its signature.
const most_in_place = 32;

/// At each call the compiler looks through all that the arguments point to, but it stops at a declaration. So the types
/// that hold a large one do not pay for its members again.
fn Declared(comptime members: []const Member) type {
    return struct {
        const all: [members.len]Member = members[0..members.len].*;
    };
}

/// The name of any other type follows from its record, and would only take room. A number has its own,
/// because a `.v1_` hash counts `fn (*Node, usize)` and `fn (*Node, u64)` as two types.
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

/// A type that leads to one other. An `alignment` of zero says that its layout does not matter.
pub fn around(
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

/// An enum or an error set. `names` has a `name` and a `value` for each.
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
