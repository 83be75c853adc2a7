//! The records of a table, as text that becomes `Record`s when a loader first needs them. Text costs the compiler
//! nothing, while it would have to analyse and relocate each `Record`.
//!
//! Part of the wire format: `zig-apigen explain --load` reads the text from files. Each word ends with a zero byte.
//! A record is the words of its type's name, head, position, size, alignment and number of members. Each member follows:
//! its role, name and detail, and the number of its record, from 1. An empty word is null.
const std = @import("std");
const Member = @import("../types/record.zig").Member;
const Record = @import("../types/record.zig").Record;
const SpinLock = @import("../base/threads.zig").SpinLock;

const Header = extern struct {
    magic: [8]u8 = "\x01apigenP".*,
    words: [*]const u8,
    /// Where the records will be.
    records: [*]const Record,
    record_count: usize,
};

/// `Table.records` has the text. Passing the text itself as an argument would put it in the name of each variable here,
/// which slows the linker.
pub fn PackedRecords(comptime Table: type) type {
    return struct {
        pub const header: Header = .{ .words = Table.records, .records = &records, .record_count = records.len };
        pub var records: [Table.record_count]Record = undefined;
        var members: [Table.member_count]Member = undefined;
        var lock: SpinLock = .{};
        var is_unpacked = false;

        pub fn unpack() void {
            // `explain --load` looks for the header in the file. Without this, the optimizer would keep only its
            // fields.
            std.mem.doNotOptimizeAway(&header);
            lock.lock();
            defer lock.unlock();
            if (!is_unpacked) unpackInto(Table.records, &records, &members);
            is_unpacked = true;
        }
    };
}

fn unpackInto(words: []const u8, records: []Record, members: []Member) void {
    var reader: WordReader = .{ .next = words.ptr };
    var unused = members;
    for (records) |*record| {
        const type_name = reader.word();
        record.* = .{
            .type_name = if (type_name[0] == 0) null else type_name,
            .head = reader.word(),
            .position = @enumFromInt(reader.number()),
            .size = reader.number(),
            .alignment = reader.number(),
            .members = unused.ptr,
            .member_count = reader.number(),
        };
        for (unused[0..record.member_count]) |*member| {
            member.* = .{ .role = @enumFromInt(reader.number()), .name = reader.word(), .detail = reader.word() };
            const number = reader.number();
            if (number != 0) member.record = &records[number - 1];
        }
        unused = unused[record.member_count..];
    }
    std.debug.assert(unused.len == 0 and reader.next == words.ptr + words.len);
}

const WordReader = struct {
    next: [*]const u8,

    fn word(reader: *WordReader) [*:0]const u8 {
        const start = reader.next;
        while (reader.next[0] != 0) reader.next += 1;
        reader.next += 1;
        return @ptrCast(start);
    }

    fn number(reader: *WordReader) usize {
        var value: usize = 0;
        var digit = reader.word();
        while (digit[0] != 0) : (digit += 1) value = 10 * value + (digit[0] - '0');
        return value;
    }
};

test "records that point at each other" {
    const node = "Node\x00auto struct\x001\x0016\x008\x001\x00" ++ "1\x00next\x00offset=0\x002\x00";
    const pointer = "\x00pointer one\x001\x000\x000\x001\x00" ++ "0\x00.*\x00\x001\x00";
    const Packed = PackedRecords(struct {
        const records = node ++ pointer;
        const record_count = 2;
        const member_count = 2;
    });
    Packed.unpack();
    const first, const second = .{ &Packed.records[0], &Packed.records[1] };
    try std.testing.expectEqualStrings("Node", std.mem.span(first.type_name.?));
    try std.testing.expectEqual(16, first.size);
    try std.testing.expectEqualStrings("offset=0", std.mem.span(first.members[0].detail));
    try std.testing.expectEqual(null, second.type_name);
    try std.testing.expect(first.members[0].record == second and second.members[0].record == first);
}
