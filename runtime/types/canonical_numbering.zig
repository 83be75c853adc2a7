//! Numbers the members of a strongly connected graph by its structure alone, so that the order in which they are listed
//! does not matter. It uses colour refinement. Part of the wire format.
const collections = @import("../base/collections.zig");
const text = @import("../base/text.zig");

pub const Member = struct { label: u64, successors: []const usize };

pub const Graph = struct {
    members: []const Member,
    /// Lists of successors that many members share. The successor `members.len + n` stands for all of `runs[n]`.
    runs: []const []const usize,
};

/// A hash of the whole graph, and for each member a colour that tells its place in it.
pub fn of(comptime graph: Graph) struct { digest: comptime_int, colours: []const u64 } {
    const colours = canonicalColours(graph);
    var digest = 0;
    for (graph.members, refine(graph, colours)) |member, colour| digest += text.mix(member.label, colour);
    return .{ .digest = digest, .colours = colours };
}

/// Two members get the same colour only if no walk from them can tell them apart.
fn canonicalColours(comptime graph: Graph) []const u64 {
    var labels: [graph.members.len]u64 = undefined;
    for (&labels, graph.members) |*label, member| label.* = member.label;
    var colours = collections.frozen(u64, &labels);
    while (true) {
        if (soleLowest(colours)) |start| return numbersFrom(graph, start);
        const refined = refine(graph, colours);
        if (countDistinct(refined) == countDistinct(colours)) return colours;
        colours = refined;
    }
}

/// Mixes the colours of each member's successors into its own.
fn refine(comptime graph: Graph, comptime colours: []const u64) []const u64 {
    var of_runs: collections.List([]const comptime_int) = .{};
    for (graph.runs) |run| of_runs.append(coloursOf(run, colours));
    var refined: [colours.len]u64 = undefined;
    for (&refined, graph.members, colours) |*result, member, colour| {
        var mixed = text.mix(colour, 0);
        for (member.successors) |next| mixed = if (next < colours.len)
            text.mix(mixed, colours[next])
        else
            text.mixAll(mixed, of_runs.storage[next - colours.len]);
        result.* = mixed;
    }
    const final = refined;
    return &final;
}

fn coloursOf(comptime run: []const usize, comptime colours: []const u64) []const comptime_int {
    var found: [run.len]comptime_int = undefined;
    for (&found, run) |*colour, member| colour.* = colours[member];
    const final = found;
    return &final;
}

fn soleLowest(comptime colours: []const u64) ?usize {
    var lowest: usize = 0;
    var is_tied = false;
    for (colours[1..], 1..) |colour, index| {
        if (colour > colours[lowest]) continue;
        is_tied = colour == colours[lowest];
        lowest = index;
    }
    return if (is_tied) null else lowest;
}

/// Numbers the members from 1, breadth first.
fn numbersFrom(comptime graph: Graph, comptime start: usize) []const u64 {
    const count = graph.members.len;
    // After the members' numbers comes a mark for each run that has been met.
    var storage: [count + graph.runs.len]u64 = @splat(0);
    const numbers: []u64 = &storage;
    var queue: collections.List(usize) = .{};
    queue.append(start);
    numbers[start] = 1;
    for (0..count) |index| for (graph.members[queue.storage[index]].successors) |entry| {
        if (numbers[entry] != 0) continue;
        if (entry >= count) numbers[entry] = 1;
        for (if (entry < count) &[1]usize{entry} else graph.runs[entry - count]) |next| {
            if (numbers[next] != 0) continue;
            queue.append(next);
            numbers[next] = queue.len;
        }
    };
    return collections.frozen(u64, numbers[0..count]);
}

fn countDistinct(comptime colours: []const u64) usize {
    return collections.HashSet.of(colours).keys.len;
}
