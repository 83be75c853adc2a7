//! Gives each type a hash of everything that it reaches, and finds what cannot cross on the way.
//! A type's work is done once, in declarations, which also keeps it out of the caller's branch quota.
const std = @import("std");
const Fault = @import("fault.zig").Fault;
const node = @import("node.zig");
const text = @import("text.zig");

pub const wire_version = 1;

/// Starts every description, so that a tool can find them in a binary without running it.
pub const marker = "\x01apigen" ++ text.decimal(wire_version) ++ " ";

/// The descriptions behind a fingerprint, kept in the binary to explain a mismatch.
pub const Record = extern struct {
    text: [*:0]const u8,
    children: [*]const *const Record,
    child_count: usize,

    pub fn id(record: *const Record) [16]u8 {
        return record.text[marker.len..][0..16].*;
    }
};

pub fn Of(comptime T: type) type {
    return At(.{ .type = T, .position = .value });
}

pub fn At(comptime place: node.Place) type {
    return struct {
        const level = text.unbounded(node.of, .{place});
        const summary = text.unbounded(summarize, .{@This()});
        const type_name = @typeName(place.type);
        const Described = place.type;

        pub const id = text.hex(summary.hash);
        const ending = suffix ++ id;
        pub const fault = summary.fault;
        pub const record: Record = record: {
            @setEvalBranchQuota(text.quota);
            var children: [summary.children.len]*const Record = undefined;
            for (&children, summary.children) |*child, Child| child.* = &Child.record;
            const final = children;
            break :record .{ .text = describe(summary), .children = &final, .child_count = final.len };
        };
    };
}

const Summary = struct {
    hash: u64,
    fault: ?Fault,
    group: []const type,
    references: []const []const Reference,
    children: []const type,
};

/// A type that is not finite within this many levels is treated as recursive.
const finite_depth = 24;

fn isFinite(comptime Level: type, comptime depth: usize) bool {
    if (Level.level.edges.len == 0) return true;
    if (depth == 0) return false;
    for (Level.level.edges) |edge| if (!isFinite(At(edge.to), depth - 1)) return false;
    return true;
}

const Reference = union(enum) { finite: type, numbered: usize };

/// A finite type is named by its own hash. The others that `Root` reaches are numbered in the
/// order met and hashed together, which is how a cycle gets an end.
fn summarize(comptime Root: type) Summary {
    var group: []const type = &.{Root};
    var paths: []const []const u8 = &.{""};
    var references: []const []const Reference = &.{};
    var children: []const type = &.{};
    var fault: ?Fault = null;
    var index: usize = 0;
    while (index < group.len) : (index += 1) {
        const level = group[index].level;
        if (fault == null) if (level.refusal) |cause| {
            fault = .{ .cause = cause, .path = paths[index], .type = group[index].Described };
        };
        var found: []const Reference = &.{};
        for (level.edges) |edge| {
            const Child = At(edge.to);
            if (isFinite(Child, finite_depth)) {
                if (fault == null) if (Child.fault) |inner| {
                    fault = inner.behind(paths[index] ++ edge.step);
                };
                children = children ++ .{Child};
                found = found ++ .{Reference{ .finite = Child }};
                continue;
            }
            const number = for (group, 0..) |Member, i| {
                if (Member == Child) break i;
            } else group.len;
            if (number == group.len) {
                group = group ++ .{Child};
                paths = paths ++ .{paths[index] ++ edge.step};
            }
            found = found ++ .{Reference{ .numbered = number }};
        }
        references = references ++ .{found};
    }

    var bodies: []const []const u8 = &.{};
    for (group, references) |Member, found| bodies = bodies ++ .{body(Member.level, found, 0)};
    const hash = text.hash(text.join(bodies));
    return .{ .hash = hash, .fault = fault, .group = group, .references = references, .children = children };
}

fn describe(comptime summary: Summary) [:0]const u8 {
    var parts: []const []const u8 = &.{};
    for (summary.group, summary.references, 0..) |Member, found, i| {
        // A name is only for messages, and those of functions and error sets run to kilobytes.
        const name = if (Member.type_name.len <= 100) Member.type_name else Member.type_name[0..97] ++ "...";
        const base = for (found) |reference| {
            if (reference == .numbered) break summary.hash;
        } else 0;
        parts = parts ++ .{(marker ++ text.hex(summary.hash +% i) ++ " " ++ name ++ "\x02") ++ body(Member.level, found, base)};
    }
    return text.join(parts) ++ "";
}

fn body(comptime level: node.Node, comptime references: []const Reference, comptime base: u64) []const u8 {
    var lines: []const []const u8 = &.{level.head ++ "\n"};
    for (level.edges, references) |edge, reference| {
        const id = switch (reference) {
            .finite => |Child| Child.id,
            .numbered => |number| text.hex(base +% number),
        };
        lines = lines ++ .{edge.step ++ "\t" ++ edge.detail ++ "\t" ++ (id ++ "\n")};
    }
    return text.join(lines);
}

/// The name under which `Function` is exported and imported. A type that cannot cross stops the
/// compilation here.
pub fn symbol(comptime name: []const u8, comptime Function: type) [:0]const u8 {
    if (Of(Function).fault) |fault| @compileError(fault.message(name));
    return name ++ Of(Function).ending;
}

/// Stands between a function's name and its fingerprint.
pub const suffix = ".v" ++ text.decimal(wire_version) ++ "_";

fn same(comptime A: type, comptime B: type) bool {
    return std.mem.eql(u8, Of(A).id, Of(B).id);
}

test "a fingerprint follows structure, and not the names of types" {
    const A = struct { value: u32, next: ?*@This() };
    const B = struct { value: u32, next: ?*@This() };
    const Renamed = struct { count: u32, next: ?*@This() };
    try std.testing.expect(same(fn (*A) void, fn (*B) void));
    try std.testing.expect(!same(fn (*A) void, fn (*Renamed) void));
    try std.testing.expect(same(error{ A, B }, error{ B, A }));
    try std.testing.expect(!same(error{ A, B }, error{A}));
}

test "a fault has the path to its field" {
    const Report = struct { parent: ?*@This(), causes: []const error{Lost} };
    try std.testing.expectEqualStrings("parameter 2.causes[i]", Of(fn (u8, struct { causes: []const error{Lost} }) void).fault.?.path);
    try std.testing.expectEqualStrings("result.*.causes[i]", Of(fn () *Report).fault.?.path);
}
