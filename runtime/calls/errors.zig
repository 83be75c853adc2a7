//! Takes errors across. Each binary numbers its errors in its own way, so the numbers never cross.
const std = @import("std");
const compat = @import("../base/compat.zig");
const foreign = @import("foreign_errors.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const options = @import("../options.zig");
const text = @import("../base/text.zig");

/// The members of a set in an order that depends on their names alone.
pub fn ordered(comptime Set: type) []const anyerror {
    return incremental.once(sortedMembers, .{Set});
}

fn sortedMembers(comptime Set: type) []const anyerror {
    return sorted(Set, compat.errorNames(Set).?);
}

fn sorted(comptime Set: type, comptime names: []const [:0]const u8) []const anyerror {
    if (names.len <= 1) return if (names.len == 0) &.{} else &[1]anyerror{@field(Set, names[0])};
    if (names.len > most_compared_at_once) return sortedInParts(Set, names);
    var hashes: [names.len]u64 = undefined;
    for (&hashes, names) |*hash, name| hash.* = text.hash(name);
    // A member's place is the number of lower hashes. The compiler compares vectors far faster than it sorts.
    const Keys = @Vector(names.len, u64);
    const keys: Keys = hashes;
    var members: [names.len]anyerror = undefined;
    for (names) |name| {
        const is_lower: @Vector(names.len, u16) = @intFromBool(keys < @as(Keys, @splat(text.hash(name))));
        members[@reduce(.Add, is_lower)] = @field(Set, name);
    }
    const final = members;
    return &final;
}

/// `sorted` compares each name with every other, which takes quadratic time. Longer sets are partitioned first.
const most_compared_at_once = 64;

fn sortedInParts(comptime Set: type, comptime names: []const [:0]const u8) []const anyerror {
    // Names often come in order, so the pivot is from a place that follows no pattern.
    const pivot = text.hash(names[text.mix(names.len, text.hash(names[0])) % names.len]);
    var parts: [names.len][:0]const u8 = undefined;
    var lower_end: usize = 0;
    var higher_start = names.len;
    var middle: []const anyerror = &.{};
    for (names) |name| if (text.hash(name) < pivot) {
        parts[lower_end] = name;
        lower_end += 1;
    } else if (text.hash(name) > pivot) {
        higher_start -= 1;
        parts[higher_start] = name;
    } else {
        middle = middle ++ [1]anyerror{@field(Set, name)};
    };
    const final = parts;
    return sorted(Set, final[0..lower_end]) ++ middle ++ sorted(Set, final[higher_start..]);
}

pub fn isOpen(comptime Set: type) bool {
    return compat.errorNames(Set) == null;
}

/// The name of an error that `Set` has and `Allowed` lacks, if there is one.
pub fn firstOutside(comptime Set: type, comptime Allowed: type) ?[]const u8 {
    if ((Allowed || Set) == Allowed) return null;
    const allowed = compat.errorNames(Allowed).?;
    const names = compat.errorNames(Set) orelse return "anyerror";
    for (names) |name| {
        for (allowed) |listed| {
            if (std.mem.eql(u8, listed, name)) break;
        } else return "error." ++ name;
    }
    return null;
}

/// An error as it crosses: its place in `ordered`, counted from 1. An `anyerror` crosses as the address of its name, or in
/// `static_api` as its number. Zero means no error.
pub fn Code(comptime Set: type) type {
    return if (isOpen(Set)) usize else u32;
}

pub fn lower(comptime Set: type, err: Set) Code(Set) {
    @setEvalBranchQuota(text.quota);
    if (comptime isOpen(Set)) return if (library.link.is_static) @intFromError(err) else @intFromPtr(nameOf(err));
    return placeOf(comptime ordered(Set), err);
}

pub fn placeOf(members: []const anyerror, err: anyerror) u32 {
    for (members, 1..) |member, code| if (member == err) return @intCast(code);
    // Only an `undefined` error gets here, and any member will stand for it.
    return 1;
}

pub fn lift(comptime Set: type, code: Code(Set)) Set {
    @setEvalBranchQuota(text.quota);
    @setRuntimeSafety(false);
    if (comptime isOpen(Set) and library.link.is_static) {
        return @errorFromInt(@as(@Int(.unsigned, @bitSizeOf(anyerror)), @truncate(code)));
    }
    if (comptime isOpen(Set)) return named(std.mem.span(@as([*:0]const u8, @ptrFromInt(code))));
    return @errorCast((comptime ordered(Set))[code - 1]);
}

fn nameOf(err: anyerror) [*:0]const u8 {
    if (foreign.nameOf(err)) |name| return name;
    // Safe builds put this number in an `undefined` error, which has no name to look up.
    const undefined_error = 0xaaaa;
    if (@intFromError(err) == undefined_error or err == error.UnknownError) return "UnknownError";
    foreign.sent.add(err);
    return @errorName(err);
}

/// The errors that keep their identity when they arrive as an `anyerror`.
pub const Known = library.Errors || options.chosen.errors || library.parts.std_errors.All;

fn named(name: [:0]const u8) anyerror {
    @setEvalBranchQuota(text.quota);
    for (comptime std.meta.tags(Known)) |known| {
        if (std.mem.eql(u8, @errorName(known), name)) return known;
    }
    return foreign.sent.named(name) orelse foreign.arrive(name);
}

test "a long set is in the order of its names' hashes" {
    @setEvalBranchQuota(text.quota);
    const members = comptime ordered(library.parts.std_errors.All);
    try std.testing.expect(members.len > most_compared_at_once);
    try std.testing.expectEqual(comptime compat.errorNames(library.parts.std_errors.All).?.len, members.len);
    inline for (members[0 .. members.len - 1], members[1..]) |before, after| {
        try std.testing.expect(comptime text.hash(@errorName(before)) < text.hash(@errorName(after)));
    }
}

test "an open set keeps the names that are known or were sent, and remembers the others" {
    try std.testing.expectEqual(error.Known, lift(anyerror, @intFromPtr("Known")));
    try std.testing.expectEqual(error.Own, lift(anyerror, lower(anyerror, error.Own)));
    try std.testing.expectEqual(error.UnknownError, lift(anyerror, @intFromPtr("Strange")));
    try std.testing.expectEqualStrings("Strange", foreign.lastName().?);
}
