//! The hash in a `.v1_HASH` symbol. Part of the wire format.
//!
//! It is the hash of a text: a head line, then `STEP<tab>DETAIL<tab>ID` for each type that this one leads to.
//! A finite type's id is its own hash. The others are numbered in the order met, and their texts follow, with
//! the numbers for ids. That goes round a cycle once for each function, so only small ones get such a hash.
const std = @import("std");
const collections = @import("../base/collections.zig");
const hashOfRecord = @import("fault.zig").hashOfRecord;
const long_enums = @import("long_enums.zig");
const Record = @import("record.zig").Record;
const text = @import("../base/text.zig");

/// A type that does not end within this many levels is not finite.
const finite_depth = 24;
const most_numbered = 64;

/// False if the function reaches too many types that are not finite.
pub fn fits(comptime function: *const Record) bool {
    return startsOf(function).len == 0 or hashOf(function) != null;
}

/// True if no function that reaches `record` fits.
pub fn isTooLarge(comptime record: *const Record) bool {
    return !NodeOf(record).is_finite and reachedFrom(&.{NodeOf(record)}) == null;
}

fn startsOf(comptime function: *const Record) []const type {
    var starts: []const type = &.{};
    for (function.allMembers()) |member| {
        const Child = NodeOf(member.record.?);
        if (!Child.is_finite and std.mem.findScalar(type, starts, Child) == null) starts = starts ++ .{Child};
    }
    return starts;
}

/// Null unless it `fits`.
pub fn hashOf(comptime function: *const Record) ?u64 {
    const starts = startsOf(function);
    if (starts.len == 0) return hashBefore(function, &no_nodes, 0, text.hash(""));

    // The methods of one type share all of this.
    const rest = numberFrom(starts, 1) orelse return null;
    if (rest.nodes.indexOf(NodeOf(function)) != null) return (numberFrom(&.{NodeOf(function)}, 0) orelse return null).hash;
    return hashBefore(function, &rest.nodes, 1, rest.hash);
}

/// One type may have several copies of its record, and they must count as one.
fn NodeOf(comptime record: *const Record) type {
    return Node(record.*);
}

fn Node(comptime value: Record) type {
    return struct {
        const record: *const Record = &value;
        const is_finite = text.unbounded(isFinite, .{ record, finite_depth });
        const id = text.unbounded(idOfFinite, .{record});
    };
}

fn idOfFinite(comptime record: *const Record) u64 {
    if (record.member_count == 1 and record.members[0].role == .digest) return long_enums.digestIn(record.members[0]);
    return hashBefore(record, &no_nodes, 0, text.hash(""));
}

fn isFinite(comptime record: *const Record, comptime depth: usize) bool {
    for (record.allMembers()) |member| {
        if (member.record) |child| if (depth == 0 or !isFinite(child, depth - 1)) return false;
    }
    return true;
}

const NodeSet = collections.Set(type, hashOfNode);
const no_nodes = NodeSet.of(&.{});

fn hashOfNode(comptime N: type) u64 {
    return hashOfRecord(N.record);
}

const Numbered = struct { nodes: NodeSet.Frozen, hash: u64 };

/// The types that are not finite, in the order met. Null if they are too many.
fn reachedFrom(comptime starts: []const type) ?NodeSet.Frozen {
    var found: NodeSet = .{};
    for (starts) |Start| _ = found.add(Start);
    var index: usize = 0;
    while (index < found.keys.len) : (index += 1) for (found.at(index).record.allMembers()) |member| {
        const Child = NodeOf(member.record orelse continue);
        if (!Child.is_finite and found.add(Child) >= most_numbered) return null;
    };
    return found.freeze();
}

fn numberFrom(comptime starts: []const type, comptime first_number: usize) ?Numbered {
    const nodes = reachedFrom(starts) orelse return null;
    var index = nodes.keys.len;
    var hash = text.hash("");
    while (index > 0) : (index -= 1) hash = hashBefore(nodes.keys[index - 1].record, &nodes, first_number, hash);
    return .{ .nodes = nodes, .hash = hash };
}

/// The hash of the text of `record`, followed by a text whose hash is `rest`.
fn hashBefore(comptime record: *const Record, comptime numbered: *const NodeSet.Frozen, comptime first_number: usize, comptime rest: u64) u64 {
    const members = record.allMembers();
    const lists_names = members.len > 0 and members[0].role == .name;
    // The alignments of a vtable's fields are not in the text.
    const is_vtable = record.head[0] == 'v' and record.head[1] == 't';
    var hash = if (lists_names) text.hashBefore("\n", rest) else rest;
    for (1..members.len + 1) |back| {
        const member = members[members.len - back];
        if (member.record) |child| {
            const id = if (NodeOf(child).is_finite) NodeOf(child).id else first_number + numbered.indexOf(NodeOf(child)).?;
            hash = text.hashBefore(lineStart(member.role == .field, member.name, if (is_vtable) "" else member.detail), text.hashBefore(lineEnd(id), hash));
        } else hash = text.hashBefore(listed(member.name, member.detail), hash);
    }
    return text.hashBefore(headLine(record.head, record.size, record.alignment, lists_names), hash);
}

fn headLine(comptime head: [*:0]const u8, comptime size: usize, comptime alignment: usize, comptime is_continued: bool) []const u8 {
    const layout = if (alignment == 0) "" else " size=" ++ text.decimal(size) ++ " align=" ++ text.decimal(alignment);
    return text.span(head) ++ layout ++ if (is_continued) "" else "\n";
}

fn listed(comptime name: [*:0]const u8, comptime detail: [*:0]const u8) []const u8 {
    return text.word(text.span(name)) ++ text.span(detail);
}

fn lineStart(comptime is_field: bool, comptime name: [*:0]const u8, comptime detail: [*:0]const u8) []const u8 {
    return (if (is_field) "." ++ text.escape(text.span(name)) else text.span(name)) ++ ("\t" ++ text.span(detail) ++ "\t");
}

fn lineEnd(comptime id: u64) []const u8 {
    return text.hex(id) ++ "\n";
}
