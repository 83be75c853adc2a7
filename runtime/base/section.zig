//! A list that the linker gathers: it holds exactly the entries that were compiled in, from every file of a binary.
//! After an incremental update it also holds those of earlier ones, which come first.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("compat.zig");
const incremental = @import("incremental.zig");
const memory = @import("memory.zig");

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
        var first: usize linksection(if (builtin.object_format == .coff) coff_name ++ "$a" else link_name) = filler;
        var last: usize linksection(coff_name ++ "$z") = filler;

        pub fn all() @This() {
            std.mem.doNotOptimizeAway(&first);
            var entries: @This() = switch (builtin.object_format) {
                .coff => .{ .address = @intFromPtr(&first), .end = @intFromPtr(&last) },
                .macho => .{
                    .address = edge("\x01section$start$__DATA$__" ++ name),
                    .end = edge("\x01section$end$__DATA$__" ++ name),
                },
                else => .{ .address = edge("__start_" ++ name), .end = edge("__stop_" ++ name) },
            };
            // A section is never empty, so these edges are those that no linker has defined.
            if (incremental.is_possible and entries.address == entries.end) entries = measured();
            std.mem.doNotOptimizeAway(&entries);
            return entries;
        }

        var measured_start: std.atomic.Value(usize) = .init(0);
        var measured_end: std.atomic.Value(usize) = .init(0);

        fn measured() @This() {
            if (measured_end.load(.acquire) == 0) {
                const found = entriesAround(@intFromPtr(&first), mark, @sizeOf(Entry));
                measured_start.store(found.start, .monotonic);
                measured_end.store(found.end, .release);
            }
            return .{ .address = measured_start.load(.monotonic), .end = measured_end.load(.monotonic) };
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

const edge = incremental.linkerSymbol;

const filler = 1;

/// From the first to the last entry of the section that `inside` is in. A section holds nothing but entries, fillers and
/// zeros, so it ends before any other word.
fn entriesAround(inside: usize, mark: usize, entry_size: usize) memory.Range {
    const segment = memory.segmentAt(inside);
    var found: memory.Range = .{ .start = inside, .end = inside };
    var at = inside;
    while (at > segment.start) {
        if (at - segment.start >= entry_size and wordAt(at - entry_size) == mark) {
            at -= entry_size;
            found.start = at;
        } else if (wordAt(at - @sizeOf(usize)) <= filler) at -= @sizeOf(usize) else break;
    }
    at = inside;
    while (at + entry_size <= segment.end) {
        if (wordAt(at) == mark) {
            at += entry_size;
            found.end = at;
        } else if (wordAt(at) <= filler) at += @sizeOf(usize) else break;
    }
    return found;
}

/// The word may be part of a neighbour, which another thread is writing.
fn wordAt(address: usize) usize {
    return @atomicLoad(usize, @as(*const usize, @ptrFromInt(address)), .unordered);
}
