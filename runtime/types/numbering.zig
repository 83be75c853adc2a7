//! Numbers the members of a strongly connected graph, whatever order they are listed in. Part of the wire format.
const collections = @import("../base/collections.zig");
const text = @import("../base/text.zig");

pub const Member = struct { label: u64, successors: []const usize };

/// A hash of the whole graph, and for each member a colour that tells its place in it.
pub fn of(comptime members: []const Member) struct { digest: comptime_int, colours: []const u64 } {
    const colours = canonicalColours(members);
    var digest = 0;
    for (members, refine(members, colours)) |member, colour| digest += text.mix(member.label, colour);
    return .{ .digest = digest, .colours = colours };
}

/// Two members get one colour only if no walk from them can tell them apart.
fn canonicalColours(comptime members: []const Member) []const u64 {
    var labels: [members.len]u64 = undefined;
    for (&labels, members) |*label, member| label.* = member.label;
    var colours = collections.frozen(u64, &labels);
    while (true) {
        if (soleLowest(colours)) |start| return numbersFrom(members, start);
        const refined = refine(members, colours);
        if (countDistinct(refined) == countDistinct(colours)) return colours;
        colours = refined;
    }
}

/// Mixes the colours of each member's successors into its own.
fn refine(comptime members: []const Member, comptime colours: []const u64) []const u64 {
    var refined: [members.len]u64 = undefined;
    for (&refined, members, colours) |*mixed, member, colour| {
        mixed.* = text.mix(colour, 0);
        for (member.successors) |next| mixed.* = text.mix(mixed.*, colours[next]);
    }
    const final = refined;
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
fn numbersFrom(comptime members: []const Member, comptime start: usize) []const u64 {
    var storage: [members.len]u64 = @splat(0);
    const numbers: []u64 = &storage;
    var queue: collections.List(usize) = .{};
    queue.append(start);
    numbers[start] = 1;
    for (0..members.len) |index| for (members[queue.storage[index]].successors) |next| {
        if (numbers[next] != 0) continue;
        queue.append(next);
        numbers[next] = queue.len;
    };
    return collections.frozen(u64, numbers);
}

fn countDistinct(comptime colours: []const u64) usize {
    return collections.Set(u64, itself).of(colours).keys.len;
}

fn itself(comptime colour: u64) u64 {
    return colour;
}
