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
    traits: Traits = 0,
    /// The vertex of each type that it points to. Describing those here could go round a cycle for ever.
    pointees: []const type = &.{},
};

/// What holds of a type if it holds of anything that the type reaches.
pub const Traits = u8;
pub const has_fault: Traits = 1;
pub const needs_wire_2: Traits = 2;

pub fn whole(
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

pub fn newInWire2(comptime T: type, comptime position: Position, comptime head: [:0]const u8) Description {
    return whole(T, position, head, false, &.{}, 0, needs_wire_2, &.{});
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
        .record = &Record{ .type_name = null, .head = head, .position = position, .size = size, .alignment = alignment, .members = members, .member_count = 1 },
        .hash = text.mix(headHash(head, size, alignment), inner.hash),
        .traits = inner.traits,
        .pointees = inner.pointees,
    };
}

fn headHash(comptime head: [:0]const u8, comptime size: comptime_int, comptime alignment: comptime_int) comptime_int {
    return text.mix(text.key(head), size << 32 | alignment);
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
    const detail = if (value) |number| heads.numberDetail("=", number) else "";
    return ListedName{ .member = Member{ .role = .name, .name = name, .detail = detail }, .hash = text.mix(text.key(name), text.key(detail)) };
}
