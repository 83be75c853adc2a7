//! String helpers that both the build helper and its tool use.

const std = @import("std");

pub fn contains(list: []const []const u8, wanted: []const u8) bool {
    for (list) |item| if (std.mem.eql(u8, item, wanted)) return true;
    return false;
}

/// As `escapeName` in `src/base/bytes.ts`.
pub fn escapeName(arena: std.mem.Allocator, name: []const u8) ![]const u8 {
    var escaped: std.ArrayList(u8) = .empty;
    for (name) |byte| {
        const is_plain = std.ascii.isAlphanumeric(byte) or byte == '_' or byte == '-';
        if (is_plain) try escaped.append(arena, byte) else try escaped.print(arena, "%{x:0>2}", .{byte});
    }
    return escaped.items;
}
