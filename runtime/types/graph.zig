//! The graph of the types that cross. A vertex is a type that something points to, and has an id: a hash of
//! everything that it reaches.
//!
//! A vertex is a namespace, and each fact about it is a declaration there. The compiler therefore computes each fact
//! once, only when it is needed, and without using the branch quota of the code that asks.
const std = @import("std");
const collections = @import("../base/collections.zig");
const components = @import("components.zig");
const describe = @import("describe.zig");
const descriptions = @import("description.zig");
const Position = @import("record.zig").Position;
const Record = @import("record.zig").Record;
const runs = @import("runs.zig");
const text = @import("../base/text.zig");

pub fn Vertex(
    comptime T: type,
    comptime position: Position,
    comptime describeIt: fn (comptime type, comptime Position) descriptions.Description,
) type {
    return struct {
        pub const Described = T;
        pub const description = description: {
            @setEvalBranchQuota(text.quota);
            break :description describeIt(T, position);
        };
        pub const record: Record = description.record.*;
        const found: components.Found = found: {
            @setEvalBranchQuota(text.quota);
            break :found components.find(@This());
        };
        pub const component: *const components.Component = if (found == .shared) found.shared else &found.own;
    };
}

/// Stands for the vertex `V` inside the description of a pointer. It refers to `V` without describing it, which ends
/// cycles.
pub fn referenceTo(comptime V: type) descriptions.Description {
    return descriptions.Description{ .record = &V.record, .hash = 1, .pointees = &[1]type{V} };
}

pub const Summary = struct { id: comptime_int, traits: descriptions.Traits };

/// The id and the traits of a described type, including everything that it points to.
pub fn summarize(comptime description: descriptions.Description) Summary {
    const pointees = components.summaryOfAll(description.pointees);
    return Summary{ .id = text.mix(description.hash, pointees.id), .traits = description.traits.with(pointees.traits) };
}

/// A set of vertices. It may also hold runs: see `runs.zig`.
pub const VertexSet = collections.Set(type, hashOfVertex);

pub fn hashOfVertex(comptime V: type) u64 {
    if (!runs.isRun(V)) return collections.hashOfName(V.Described);
    return text.mix(hashOfVertex(V.vertices[0]), hashOfVertex(V.vertices[V.vertices.len - 1]));
}

test "an id does not depend on where a cycle is entered" {
    const First = struct {
        const Parent = struct { child: *Child };
        const Child = struct { parent: *Parent, age: u8 };
    };
    const Second = struct {
        const Zebra = struct { child: *Aardvark };
        const Aardvark = struct { parent: *Zebra, age: u8 };
    };
    try std.testing.expectEqual(idOf(First.Parent), idOf(Second.Zebra));
    try std.testing.expectEqual(idOf(First.Child), idOf(Second.Aardvark));
    try std.testing.expect(idOf(First.Parent) != idOf(First.Child));
}

test "an id tells apart rings that differ in one far member, or in the place where they are entered" {
    try std.testing.expect(idOf(Ring(0, 9, u8)) != idOf(Ring(0, 9, i8)));
    try std.testing.expect(idOf(Ring(0, 9, i8)) != idOf(Ring(1, 9, i8)));
    try std.testing.expectEqual(idOf(Ring(0, 9, u8)), idOf(Ring(4, 9, u8)));
}

fn idOf(comptime T: type) u64 {
    @setEvalBranchQuota(text.quota);
    return comptime summarize(describe.of(*T, .value)).id;
}

fn Ring(comptime index: usize, comptime length: usize, comptime Last: type) type {
    return struct { next: *Ring((index + 1) % length, length, Last), value: if (index == length - 1) Last else u8 };
}
