//! Reads what the compiler puts in `@typeName` of a type that a function returned, such as `list.Ring(u32,8).Iterator`.
const std = @import("std");
const text = @import("../base/text.zig");

pub fn hasArguments(comptime name: []const u8) bool {
    return has(name, '(');
}

/// Whether one of `functions` declared it without returning it at once, so that the name is `Ring.Self` or
/// `Ring__struct_12`, with no arguments.
pub fn isLocal(comptime name: []const u8, comptime functions: []const []const u8) bool {
    for (functions) |function| for (.{ ".", "__" }) |next| {
        if (std.mem.find(u8, name, "." ++ function ++ next) != null) return true;
    };
    return false;
}

/// The arguments of all the calls in the name, but not of those inside an argument.
pub fn arguments(comptime name: []const u8) []const []const u8 {
    var found: []const []const u8 = &.{};
    var depth: usize = 0;
    var start: usize = 0;
    var index: usize = 0;
    while (index < name.len) : (index += 1) switch (name[index]) {
        '"' => {
            index += 1;
            while (index < name.len and name[index] != '"') index += if (name[index] == '\\') 2 else 1;
        },
        '(', '[', '{' => {
            depth += 1;
            if (depth == 1) start = index + 1;
        },
        ',', ')', ']', '}' => |byte| {
            if (depth == 1 and index > start) found = found ++ .{name[start..index]};
            if (depth == 1) start = index + 1;
            if (byte != ',') depth -|= 1;
        },
        else => {},
    };
    return found;
}

/// False for a number, a string, a function and the like.
pub fn mayNameType(comptime argument: []const u8) bool {
    for (.{ "true", "false", "null", "undefined" }) |value| if (std.mem.eql(u8, argument, value)) return false;
    return switch (argument[0]) {
        '0'...'9', '-', '"', '(', '&' => false,
        '.' => std.mem.startsWith(u8, argument, ".{"),
        else => true,
    };
}

/// Whether the argument is the type with this name, or a struct of options that has it.
pub fn names(comptime argument: []const u8, comptime name: []const u8) bool {
    if (argument[0] != '.') return argument.len == name.len and std.mem.eql(u8, argument, name);
    for (.{ ",", " }" }) |end| if (std.mem.find(u8, argument, " " ++ name ++ end) != null) return true;
    return false;
}

/// The compiler compares a vector far faster than it runs a loop.
fn has(comptime name: []const u8, comptime byte: u8) bool {
    const Bytes = @Vector(name.len, u8);
    return @reduce(.Or, @as(Bytes, name[0..name.len].*) == @as(Bytes, @splat(byte)));
}

test arguments {
    @setEvalBranchQuota(text.quota);
    const found = comptime arguments("a.B(fn (u8, u8) void,\"a,)\\\"\"[0..4]).C(.{ .T = u16, .n = 1 }).D");
    try std.testing.expectEqualDeep(@as([]const []const u8, &.{ "fn (u8, u8) void", "\"a,)\\\"\"[0..4]", ".{ .T = u16, .n = 1 }" }), found);
    try std.testing.expect(comptime names(found[2], "u16") and !names(found[2], "u1"));
}
