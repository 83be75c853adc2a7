//! A list that the linker builds. Any file can place an entry in a named section, and the section then holds exactly
//! the entries that were compiled into the binary. After an incremental update it also holds the entries of earlier
//! updates, which come first.
const std = @import("std");
const assert = std.debug.assert;
const builtin = @import("builtin");
const compat = @import("compat.zig");
const incremental = @import("incremental.zig");
const memory = @import("memory.zig");

/// An iterator over the entries in the section `name`, which has 7 to 14 characters.
///
/// A linker may leave gaps between entries. To tell an entry from a gap, `Entry` starts with a field `magic: usize`
/// whose default is neither zero nor `filler`.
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

        /// In a Windows binary, the name of a section has at most eight characters.
        const coff_name = "." ++ name[name.len - 7 ..];
        const magic = compat.defaultValue(Entry, "magic").?.*;

        /// `first` makes the section exist even with no entries. On Windows, `$a` and `$z` sort these two to its ends.
        var first: usize linksection(if (builtin.object_format == .coff) coff_name ++ "$a" else link_name) = filler;
        var last: usize linksection(coff_name ++ "$z") = filler;

        pub fn all() @This() {
            comptime {
                // Mach-O allows 16 characters, and `link_name` adds two.
                assert(name.len <= 14);
                assert(@offsetOf(Entry, "magic") == 0 and @FieldType(Entry, "magic") == usize);
                assert(magic > filler);
                assert(@sizeOf(Entry) % @sizeOf(usize) == 0);
            }
            std.mem.doNotOptimizeAway(&first);
            var entries: @This() = switch (builtin.object_format) {
                .coff => .{ .address = @intFromPtr(&first), .end = @intFromPtr(&last) },
                .macho => .{
                    .address = edge("\x01section$start$__DATA$__" ++ name),
                    .end = edge("\x01section$end$__DATA$__" ++ name),
                },
                else => .{ .address = edge("__start_" ++ name), .end = edge("__stop_" ++ name) },
            };
            // The section holds at least `first`. Equal edges therefore mean that the linker has not defined their
            // symbols.
            if (incremental.is_possible and entries.address == entries.end) entries = measured();
            std.mem.doNotOptimizeAway(&entries);
            assert(entries.address <= entries.end);
            return entries;
        }

        var measured_start: std.atomic.Value(usize) = .init(0);
        var measured_end: std.atomic.Value(usize) = .init(0);

        /// Finds the edges by scanning memory, for the incremental linker.
        fn measured() @This() {
            if (measured_end.load(.acquire) == 0) {
                const found = entriesAround(@intFromPtr(&first), magic, @sizeOf(Entry));
                measured_start.store(found.start, .monotonic);
                measured_end.store(found.end, .release);
            }
            return .{ .address = measured_start.load(.monotonic), .end = measured_end.load(.monotonic) };
        }

        pub fn next(entries: *@This()) ?*Entry {
            while (entries.address + @sizeOf(Entry) <= entries.end) {
                const entry: *Entry = @ptrFromInt(entries.address);
                entries.address += if (entry.magic == magic) @sizeOf(Entry) else @alignOf(Entry);
                if (entry.magic == magic) return entry;
            }
            return null;
        }

        pub const Item = Entry;
    };
}

const edge = incremental.linkerSymbol;

/// The value of `first` and `last`, which are not entries.
const filler = 1;

/// The range from the first entry to the last, in the section that contains the address `inside`. A section holds only
/// entries, fillers and zeros, so the scan stops at any other word.
fn entriesAround(inside: usize, magic: usize, entry_size: usize) memory.Range {
    assert(std.mem.isAligned(inside, @alignOf(usize)));
    const segment = memory.segmentAt(inside);
    var found: memory.Range = .{ .start = inside, .end = inside };
    var at = inside;
    while (at > segment.start) {
        if (at - segment.start >= entry_size and wordAt(at - entry_size) == magic) {
            at -= entry_size;
            found.start = at;
        } else if (wordAt(at - @sizeOf(usize)) <= filler) at -= @sizeOf(usize) else break;
    }
    at = inside;
    while (at + entry_size <= segment.end) {
        if (wordAt(at) == magic) {
            at += entry_size;
            found.end = at;
        } else if (wordAt(at) <= filler) at += @sizeOf(usize) else break;
    }
    assert(segment.start <= found.start and found.start <= found.end and found.end <= segment.end);
    return found;
}

/// The load is atomic because the word may belong to a neighbouring variable, which another thread may be writing.
fn wordAt(address: usize) usize {
    return @atomicLoad(usize, @as(*const usize, @ptrFromInt(address)), .unordered);
}
