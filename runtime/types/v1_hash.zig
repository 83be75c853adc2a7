//! The hash in a `.v1_HASH` symbol. Part of the wire format.
//!
//! It is the hash of a text. The text of a type is a head line, and then the line `STEP<tab>DETAIL<tab>ID` for each
//! child type. A type is finite if every path from it ends within `finite_depth` levels, and its id is then its own
//! hash. The other types are numbered in the order met. Their numbers serve as their ids, and their texts follow the
//! function's.
//!
//! This scheme walks a cycle once for each function that reaches it, so only functions with small cycles get a v1 hash.
const collections = @import("../base/collections.zig");
const hashOfRecord = @import("fault.zig").hashOfRecord;
const long_enums = @import("long_enums.zig");
const Member = @import("record.zig").Member;
const Record = @import("record.zig").Record;
const text = @import("../base/text.zig");

/// A type that does not end within this many levels is not finite.
const finite_depth = 24;
const most_numbered = 64;

/// Whether the function can have a v1 hash. It cannot if it reaches too many types that are not finite.
pub fn fits(comptime function: *const Record) bool {
    const starts = numberedIn(function);
    return starts.len == 0 or reachedFrom(starts) != null;
}

/// True if no function that reaches `record` fits.
pub fn isTooLarge(comptime record: *const Record) bool {
    return !NodeOf(record).is_finite and reachedFrom(&.{NodeOf(record)}) == null;
}

/// The types that `record` leads to and that are not finite, each once.
fn numberedIn(comptime record: *const Record) []const type {
    var found: []const type = &.{};
    for (record.allMembers()) |member| {
        const Child = NodeOf(member.record orelse continue);
        if (Child.is_finite) continue;
        for (found) |Known| {
            if (Known == Child) break;
        } else found = found ++ [1]type{Child};
        // The record is already too large to fit. The limit does not apply to the types in a function's own signature.
        if (found.len > most_numbered and !isFunction(record)) break;
    }
    return found;
}

inline fn isFunction(comptime record: *const Record) bool {
    return record.head[0] == 'f' and record.head[1] == 'n';
}

/// Null unless the function `fits`.
pub fn hashOf(comptime function: *const Record) ?u64 {
    const starts = numberedIn(function);
    if (starts.len == 0) return hashWithoutGaps(function);

    // The methods of one type usually have the same `starts`, so this call is memoized across them.
    const rest = numberFrom(starts, 1) orelse return null;
    if (rest.has_callbacks and rest.nodes.indexOf(NodeOf(function)) != null) {
        return numberFrom(&.{NodeOf(function)}, 0).?.hash;
    }
    return hashBefore(textOf(function), &rest.nodes, 1, rest.hash);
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
    return hashWithoutGaps(record);
}

fn isFinite(comptime record: *const Record, comptime depth: usize) bool {
    for (record.allMembers()) |member| {
        if (member.record) |child| if (depth == 0 or !isFinite(child, depth - 1)) return false;
    }
    return true;
}

const NodeSet = collections.Set(type, hashOfNode);

fn hashOfNode(comptime N: type) u64 {
    return hashOfRecord(N.record);
}

const Numbered = struct { nodes: NodeSet.Frozen, hash: u64, has_callbacks: bool };

/// The types that are not finite, in the order met. Null if they are too many.
fn reachedFrom(comptime starts: []const type) ?NodeSet.Frozen {
    var found: NodeSet = .{};
    for (starts) |Start| _ = found.add(Start);
    var index: usize = 0;
    while (index < found.keys.len) : (index += 1) for (numberedIn(found.at(index).record)) |Child| {
        if (found.add(Child) >= most_numbered) return null;
    };
    return found.freeze();
}

fn numberFrom(comptime starts: []const type, comptime first_number: usize) ?Numbered {
    const nodes = reachedFrom(starts) orelse return null;
    var hash = text.hash("");
    var has_callbacks = false;
    for (1..nodes.keys.len + 1) |back| {
        const record = nodes.keys[nodes.keys.len - back].record;
        hash = hashBefore(textOf(record), &nodes, first_number, hash);
        if (isFunction(record)) has_callbacks = true;
    }
    return Numbered{ .nodes = nodes, .hash = hash, .has_callbacks = has_callbacks };
}

/// The text of a record, which is hashed once however many functions reach it. Only the numbers of its children differ
/// between those functions, so the text has a gap of zero bytes for each number.
const Text = struct { prefix: text.Prefix, gaps: []const Gap };

/// The place for the number of `Child`. `factor` is the `Prefix.factor` of the text before the gap.
const Gap = struct { Child: type, factor: comptime_int };

fn textOf(comptime record: *const Record) Text {
    const members = record.allMembers();
    const lists_names = members.len > 0 and members[0].role == .name;
    // The alignments of a vtable's fields are not in the text.
    const is_vtable = record.head[0] == 'v' and record.head[1] == 't';
    const head = headLine(record.head, record.size, record.alignment, lists_names);
    var value = head.value;
    var factor = head.factor;
    var gaps: []const Gap = &.{};
    for (members) |member| {
        const line = lineOf(member, is_vtable);
        if (line.gap) |gap| gaps = gaps ++ [1]Gap{Gap{ .Child = gap.Child, .factor = factor * gap.factor }};
        value += factor * line.prefix.value;
        factor = factor * line.prefix.factor % text.prime;
    }
    if (gaps.len > 8) gaps = mergeGaps(numberedIn(record), gaps);
    const prefix = text.Prefix{ .value = value, .factor = factor };
    return Text{ .prefix = if (lists_names) prefix.then(.of("\n")) else prefix, .gaps = gaps };
}

/// Merges the gaps of each child into one. A large union may lead to the same few types again and again.
fn mergeGaps(comptime children: []const type, comptime gaps: []const Gap) []const Gap {
    var merged: [children.len]Gap = undefined;
    for (&merged, children) |*sum, Child| {
        var factor: comptime_int = 0;
        for (gaps) |gap| factor += if (gap.Child == Child) gap.factor else 0;
        sum.* = Gap{ .Child = Child, .factor = factor };
    }
    const final = merged;
    return &final;
}

/// For a record that leads to finite types only.
fn hashWithoutGaps(comptime record: *const Record) u64 {
    const prefix = textOf(record).prefix;
    return (prefix.value + prefix.factor) % text.prime;
}

/// The hash of `first`, followed by a text whose hash is `rest`.
fn hashBefore(
    comptime first: Text,
    comptime numbered: *const NodeSet.Frozen,
    comptime first_number: usize,
    comptime rest: comptime_int,
) u64 {
    var sum = first.prefix.value + first.prefix.factor * rest;
    for (first.gaps) |gap| sum += gap.factor * lineEnd(first_number + numbered.indexOf(gap.Child).?).value;
    return sum % text.prime;
}

const Line = struct { prefix: text.Prefix, gap: ?Gap };

fn lineOf(comptime member: Member, comptime is_in_vtable: bool) Line {
    const Child = NodeOf(member.record orelse {
        return Line{ .prefix = .of(text.word(text.span(member.name)) ++ text.span(member.detail)), .gap = null };
    });
    const start = lineStart(member.role == .field, member.name, if (is_in_vtable) "" else member.detail);
    if (Child.is_finite) return Line{ .prefix = start.then(lineEnd(Child.id)), .gap = null };
    return Line{
        .prefix = text.Prefix{ .value = start.value, .factor = start.factor * lineEnd(0).factor },
        .gap = Gap{ .Child = Child, .factor = start.factor },
    };
}

fn headLine(
    comptime head: [*:0]const u8,
    comptime size: usize,
    comptime alignment: usize,
    comptime is_continued: bool,
) text.Prefix {
    const layout = if (alignment == 0) "" else " size=" ++ text.decimal(size) ++ " align=" ++ text.decimal(alignment);
    return .of(text.span(head) ++ layout ++ if (is_continued) "" else "\n");
}

fn lineStart(comptime is_field: bool, comptime name: [*:0]const u8, comptime detail: [*:0]const u8) text.Prefix {
    const step = if (is_field) "." ++ text.escape(text.span(name)) else text.span(name);
    return .of(step ++ ("\t" ++ text.span(detail) ++ "\t"));
}

fn lineEnd(comptime id: u64) text.Prefix {
    return .of(text.hex(id) ++ "\n");
}
