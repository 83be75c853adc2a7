//! Takes errors across. Each binary numbers its errors in its own way, so the numbers never cross.
const std = @import("std");
const compat = @import("compat.zig");
const library = @import("library.zig");
const options = @import("options.zig");
const PerThread = @import("threads.zig").PerThread;
const text = @import("text.zig");

/// The members of a set in an order that depends on their names alone.
pub fn ordered(comptime Set: type) []const Set {
    const names = compat.errorNames(Set).?;
    var members: [names.len]Set = undefined;
    var keys: [names.len]u64 = undefined;
    for (names, 0..) |name, count| {
        const key = text.hash(name);
        var i = count;
        while (i > 0 and keys[i - 1] > key) : (i -= 1) {
            keys[i] = keys[i - 1];
            members[i] = members[i - 1];
        }
        keys[i] = key;
        members[i] = @field(Set, name);
    }
    const final = members;
    return &final;
}

pub fn isOpen(comptime Set: type) bool {
    return compat.errorNames(Set) == null;
}

/// The name of an error that `Set` has and `Allowed` lacks, if there is one.
pub fn firstOutside(comptime Set: type, comptime Allowed: type) ?[]const u8 {
    const allowed = compat.errorNames(Allowed) orelse return null;
    const names = compat.errorNames(Set) orelse return "anyerror";
    if (compat.errorNames(Allowed || Set).?.len == allowed.len) return null;
    for (names) |name| {
        for (allowed) |listed| {
            if (std.mem.eql(u8, listed, name)) break;
        } else return "error." ++ name;
    }
    unreachable;
}

/// A place in `ordered`, from 1, or for `anyerror` the address of the name. Zero is no error.
pub fn Code(comptime Set: type) type {
    return if (isOpen(Set)) usize else u32;
}

pub fn lower(comptime Set: type, err: Set) Code(Set) {
    @setEvalBranchQuota(text.quota);
    if (comptime isOpen(Set)) return @intFromPtr(nameOf(err));
    const members = comptime ordered(Set);
    return @call(if (members.len <= 4) .always_inline else .never_inline, placeOf, .{ @as([]const anyerror, @ptrCast(members)), err });
}

fn placeOf(members: []const anyerror, err: anyerror) u32 {
    for (members, 1..) |member, code| if (member == err) return @intCast(code);
    // Only an `undefined` error gets here, and any member will stand for it.
    return 1;
}

pub fn lift(comptime Set: type, code: Code(Set)) Set {
    @setEvalBranchQuota(text.quota);
    if (comptime isOpen(Set)) return named(std.mem.span(@as([*:0]const u8, @ptrFromInt(code))));
    const members = comptime ordered(Set);
    return members[code - 1];
}

const Unknown = struct {
    last: ?[:0]const u8 = null,
    /// How many different unknown names have arrived since the call being served began.
    in_call: enum { none, one, several } = .none,
};
const unknown = PerThread(Unknown);

/// The real name of the last error that arrived on this thread as `error.UnknownError`.
pub fn unknownName() ?[]const u8 {
    return unknown.value.last;
}

/// Lets an unknown error that passes through the call being served keep its name.
pub const Passage = struct {
    outer: @FieldType(Unknown, "in_call"),

    pub fn begin() Passage {
        defer unknown.value.in_call = .none;
        return .{ .outer = unknown.value.in_call };
    }

    pub fn end(passage: Passage) void {
        if (passage.outer != .none) unknown.value.in_call = if (unknown.value.in_call == .none) passage.outer else .several;
    }
};

fn nameOf(err: anyerror) [*:0]const u8 {
    if (err == error.UnknownError and unknown.value.in_call == .one) return unknown.value.last.?;
    // What safe builds put in an `undefined` error; it has no name to look up.
    if (@intFromError(err) == 0xaaaa) return "UnknownError";
    return @errorName(err);
}

fn named(name: [:0]const u8) anyerror {
    @setEvalBranchQuota(text.quota);
    for (comptime ordered(library.Errors || options.chosen.errors)) |known| {
        if (std.mem.eql(u8, @errorName(known), name)) return known;
    }
    const state = &unknown.value;
    state.in_call = switch (state.in_call) {
        .none => .one,
        .one => if (std.mem.eql(u8, state.last.?, name)) .one else .several,
        .several => .several,
    };
    state.last = name;
    return error.UnknownError;
}

test "an open set keeps known names, and remembers the others" {
    try std.testing.expectEqual(error.Known, lift(anyerror, lower(anyerror, error.Known)));
    try std.testing.expectEqual(error.UnknownError, lift(anyerror, lower(anyerror, error.Strange)));
    try std.testing.expectEqualStrings("Strange", unknownName().?);
}
