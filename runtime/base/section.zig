//! A list that the linker gathers: it holds exactly the entries that were compiled in, from every file of a binary.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("compat.zig");

/// `Entry` starts with a `mark` that has a default, since a linker may leave gaps. `name` has at most 14 characters.
pub fn Section(comptime name: []const u8, comptime Entry: type) type {
    return struct {
        address: usize,
        end: usize,

        /// For the `linksection` of each entry.
        pub const link_name = switch (builtin.object_format) {
            .coff => coff_name ++ "$m",
            .macho => "__DATA,__" ++ name,
            else => name,
        };

        /// A section of an image has eight characters.
        const coff_name = "." ++ name[name.len - 7 ..];
        const mark = compat.defaultValue(Entry, "mark").?.*;

        /// Makes the section exist when it has no entries. On Windows, `$a` and `$z` sort to its ends.
        var first: usize linksection(if (builtin.object_format == .coff) coff_name ++ "$a" else link_name) = 1;
        var last: usize linksection(coff_name ++ "$z") = 1;

        pub fn all() @This() {
            std.mem.doNotOptimizeAway(&first);
            var entries: @This() = switch (builtin.object_format) {
                .coff => .{ .address = @intFromPtr(&first), .end = @intFromPtr(&last) },
                .macho => .{ .address = edge("\x01section$start$__DATA$__" ++ name), .end = edge("\x01section$end$__DATA$__" ++ name) },
                else => .{ .address = edge("__start_" ++ name), .end = edge("__stop_" ++ name) },
            };
            std.mem.doNotOptimizeAway(&entries);
            return entries;
        }

        pub fn next(entries: *@This()) ?*Entry {
            while (entries.address + @sizeOf(Entry) <= entries.end) {
                const entry: *Entry = @ptrFromInt(entries.address);
                entries.address += if (entry.mark == mark) @sizeOf(Entry) else @alignOf(Entry);
                if (entry.mark == mark) return entry;
            }
            return null;
        }

        pub const Item = Entry;
    };
}

fn edge(comptime name: []const u8) usize {
    return @intFromPtr(@extern(*u8, .{ .name = name, .visibility = .hidden }));
}
