//! Reads what the compiler puts in `@typeName` of a type that a function returned, such as `list.Ring(u32,8).Iterator`.
const std = @import("std");
const collections = @import("../base/collections.zig");
const text = @import("../base/text.zig");

pub fn hasArguments(comptime name: []const u8) bool {
    return has(name, '(');
}

/// Whether the type was declared inside one of `functions` and not returned directly. The compiler then names it
/// `Ring.Self` or `Ring__struct_12`, with no arguments.
pub fn isLocal(comptime name: []const u8, comptime functions: *const collections.HashSet.Frozen) bool {
    var starts: []const usize = &.{};
    for (positionsOf("._", name)) |index| {
        const is_dot = name[index] == '.';
        if (is_dot or index + 1 < name.len and name[index + 1] == '_') for (starts) |start| {
            if (functions.indexOf(text.hash(name[start..index])) != null) return true;
        };
        if (is_dot) starts = starts ++ [1]usize{index + 1};
    }
    return false;
}

/// The arguments of all the calls in the name, but not of those inside an argument.
pub fn arguments(comptime name: []const u8) []const []const u8 {
    var found: []const []const u8 = &.{};
    var depth: usize = 0;
    var start: usize = 0;
    var is_quoted = false;
    var escaped: ?usize = null;
    for (positionsOf("\"\\()[]{},", name)) |index| {
        const byte = name[index];
        if (index == escaped) continue;
        if (byte == '"') {
            is_quoted = !is_quoted;
        } else if (is_quoted) {
            if (byte == '\\') escaped = index + 1;
        } else if (byte == '(' or byte == '[' or byte == '{') {
            depth += 1;
            if (depth == 1) start = index + 1;
        } else if (byte != '\\') {
            if (depth == 1 and index > start) found = found ++ [1][]const u8{name[start..index]};
            if (depth == 1) start = index + 1;
            if (byte != ',') depth -|= 1;
        }
    }
    return found;
}

/// The indexes at which `name` has any of `bytes`. Only this short loop then runs for every byte, and not its callers'
/// loops.
fn positionsOf(comptime bytes: []const u8, comptime name: []const u8) []const usize {
    const is_wanted = tableOf(bytes);
    var found: []const usize = &.{};
    for (name[0..name.len].*, 0..) |byte, index| {
        if (is_wanted[byte]) found = found ++ [1]usize{index};
    }
    return found;
}

fn tableOf(comptime bytes: []const u8) [256]bool {
    var table: [256]bool = @splat(false);
    for (bytes) |byte| table[byte] = true;
    return table;
}

/// False for a number, a string, a function and the like.
pub fn mayNameType(comptime argument: []const u8) bool {
    for (.{ "true", "false", "null", "undefined" }) |value| {
        if (argument.len == value.len and text.eql(argument, value)) return false;
    }
    return switch (argument[0]) {
        '0'...'9', '-', '"', '(', '&' => false,
        '.' => std.mem.startsWith(u8, argument, ".{"),
        else => true,
    };
}

/// Whether the argument is the type with this name, or a struct of options that has it.
pub fn names(comptime argument: []const u8, comptime name: []const u8) bool {
    if (argument[0] != '.') return text.eql(argument, name);
    for (.{ ",", " }" }) |end| if (std.mem.find(u8, argument, " " ++ name ++ end) != null) return true;
    return false;
}

/// The compiler compares a vector far faster than it runs a loop.
fn has(comptime name: []const u8, comptime byte: u8) bool {
    const Bytes = @Vector(name.len, u8);
    return @reduce(.Or, @as(Bytes, name[0..name.len].*) == @as(Bytes, @splat(byte)));
}

test isLocal {
    @setEvalBranchQuota(text.quota);
    const functions = comptime collections.hashesOf(&.{ "Ring", "Two_words" });
    inline for (.{ "lib.Ring.Self", "lib.Ring__struct_12", "a.b.Two_words.Self.Part" }) |name| {
        try std.testing.expect(comptime isLocal(name, &functions));
    }
    inline for (.{ "lib.Ring", "Ring.Self", "lib.Ring_.Self", "lib.String.Self", "lib.Ring_" }) |name| {
        try std.testing.expect(comptime !isLocal(name, &functions));
    }
}

test arguments {
    @setEvalBranchQuota(text.quota);
    const found = comptime arguments("a.B(fn (u8, u8) void,\"a,)\\\"\"[0..4]).C(.{ .T = u16, .n = 1 }).D");
    try std.testing.expectEqualDeep(
        @as([]const []const u8, &.{ "fn (u8, u8) void", "\"a,)\\\"\"[0..4]", ".{ .T = u16, .n = 1 }" }),
        found,
    );
    try std.testing.expect(comptime names(found[2], "u16") and !names(found[2], "u1"));
}
