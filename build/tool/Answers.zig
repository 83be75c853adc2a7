//! One table, read from the compile log that `runtime/precomputed/collect.zig` prints.
const Answers = @This();

const std = @import("std");
const Allocator = std.mem.Allocator;
const table_source = @import("table_source.zig");

mode: []const u8 = "",
root_builtin: std.ArrayList(Setting) = .empty,
own_builtin: std.ArrayList(Setting) = .empty,
/// By name. The branches of an `if` give their functions one name, and each leads to the branch that is taken.
functions: std.array_hash_map.String(Function) = .empty,
/// By key.
records: std.array_hash_map.Auto(u64, Record) = .empty,

pub const Setting = struct { name: []const u8, hash: []const u8 };
pub const Function = struct { symbol: []const u8, record: u64, calls_directly: bool };
const Record = struct {
    type_name: []const u8,
    head: []const u8,
    position: []const u8,
    size: []const u8,
    alignment: []const u8,
    members: []Member,
};
const Member = struct { role: []const u8, name: []const u8, detail: []const u8, record: u64 };

const Line = enum(u64) { function = 0xa91e_0001, record, member, root_setting, own_setting, end };

/// Null unless the log is complete. With a complete log, compile errors do not matter, since no answer depended on
/// them.
pub fn read(arena: Allocator, output: []const u8) !?Answers {
    // The compiler writes `(BigInt)` for a very long name, or for the keys of more than 63 parameters.
    return readLog(arena, output) catch |err| if (err == error.OutOfMemory) err else null;
}

fn readLog(arena: Allocator, output: []const u8) !?Answers {
    var log: Log = .{ .arena = arena, .rest = (std.mem.cut(u8, output, "Compile Log Output:") orelse return null)[1] };
    var answers: Answers = .{};
    while (log.nextLine()) |line| switch (line) {
        .function => {
            const name, const version, const hash = .{ try log.string(), log.digits(), try log.integer() };
            const hint = if (try log.integer() == 0) "" else ".needs-like-builds-or-debug_consumers";
            const calls_directly = try log.integer() != 0;
            const record = try answers.addSignature(arena, try log.string());
            const listed_as = try log.string();
            const symbol = try std.fmt.allocPrint(arena, "{s}.v{s}_{x:0>16}{s}", .{ name, version, hash, hint });
            try answers.functions.put(arena, if (listed_as.len > 0) listed_as else name, .{
                .symbol = symbol,
                .record = record,
                .calls_directly = calls_directly,
            });
        },
        .record => {
            const key = try log.integer();
            const record: Record = .{
                .type_name = try log.string(),
                .head = try log.string(),
                .position = log.digits(),
                .size = log.digits(),
                .alignment = log.digits(),
                .members = try arena.alloc(Member, @intCast(try log.integer())),
            };
            for (record.members) |*member| {
                if (log.nextLine() != .member) return null;
                member.* = .{
                    .role = log.digits(),
                    .name = try log.string(),
                    .detail = try log.string(),
                    .record = try log.integer(),
                };
            }
            // A compiler that gave two records one key would have mismatches explained by the wrong type.
            if (try answers.records.fetchPut(arena, key, record) != null) return null;
        },
        .member => return null,
        .root_setting => try answers.root_builtin.append(arena, .{ .name = try log.string(), .hash = log.digits() }),
        .own_setting => try answers.own_builtin.append(arena, .{ .name = try log.string(), .hash = log.digits() }),
        .end => {
            if (try log.integer() != table_source.format) return null;
            answers.mode = try log.string();
        },
    };
    return if (answers.mode.len > 0) answers else null;
}

/// Adds a signature's record, and returns its key. `ofSignature` in `runtime/types/fingerprint.zig` makes the same
/// record, but making it here is faster than at compile time.
fn addSignature(answers: *Answers, arena: Allocator, keys: []const u8) !u64 {
    const members = try arena.alloc(Member, (keys.len + 7) / 8);
    for (members, 1..) |*member, number| member.* = .{
        .role = "0",
        .name = if (number == members.len) "result" else try std.fmt.allocPrint(arena, "parameter {d}", .{number}),
        .detail = "",
        .record = std.mem.readVarInt(u64, keys[8 * (number - 1) .. @min(8 * number, keys.len)], .little),
    };
    const key = std.hash.Wyhash.hash(0, keys);
    try answers.records.put(arena, key, .{
        .type_name = "",
        .head = "fn",
        .position = "0",
        .size = "0",
        .alignment = "0",
        .members = members,
    });
    return key;
}

/// The first compile error, apart from those that `api_table_root.zig` raises on purpose.
pub fn firstError(output: []const u8) []const u8 {
    var lines = std.mem.tokenizeAny(u8, output, "\r\n");
    while (lines.next()) |line| {
        const is_deliberate = std.mem.endsWith(u8, line, "no table depends on the root file");
        if (std.mem.find(u8, line, "error: ") != null and !is_deliberate) return line;
    }
    return "a type depends on the root file, or the compiler gave no answer";
}

pub fn memberCount(answers: Answers) usize {
    var count: usize = 0;
    for (answers.records.values()) |record| count += record.members.len;
    return count;
}

/// As `runtime/precomputed/packed_records.zig` reads them, with the escapes of a string literal.
pub fn writeRecords(answers: Answers, w: *std.Io.Writer) !void {
    for (answers.records.values()) |record| {
        for ([_][]const u8{ record.type_name, record.head, record.position, record.size, record.alignment }) |word| {
            try writeWord(w, word);
        }
        try w.print("{d}\\x00", .{record.members.len});
        for (record.members) |member| {
            for ([_][]const u8{ member.role, member.name, member.detail }) |word| try writeWord(w, word);
            if (answers.records.getIndex(member.record)) |index| try w.print("{d}", .{index + 1});
            try w.writeAll("\\x00");
        }
    }
}

fn writeWord(w: *std.Io.Writer, word: []const u8) !void {
    try std.zig.stringEscape(word, w);
    try w.writeAll("\\x00");
}

/// Reads lines of the compile log, such as `@as(comptime_int, 12), @as(usize, 3)`. Lines that the library's own code
/// logs are skipped.
const Log = struct {
    arena: Allocator,
    rest: []const u8,
    line: []const u8 = "",

    fn nextLine(log: *Log) ?Line {
        while (log.rest.len > 0) {
            log.line, log.rest = std.mem.cutScalar(u8, log.rest, '\n') orelse .{ log.rest, "" };
            if (std.enums.fromInt(Line, log.integer() catch continue)) |line| return line;
        }
        return null;
    }

    /// The digits of the line's next value. Empty if the line has no more values.
    fn digits(log: *Log) []const u8 {
        const value, log.line = std.mem.cutScalar(u8, log.line, ')') orelse return "";
        return value[(std.mem.findScalarLast(u8, value, ' ') orelse return "") + 1 ..];
    }

    fn integer(log: *Log) !u64 {
        return std.fmt.parseInt(u64, log.digits(), 10);
    }

    /// Reads a string, which the log holds as one large integer with the first byte lowest.
    fn string(log: *Log) ![]const u8 {
        var decimal = log.digits();
        var limbs: std.ArrayList(u32) = try .initCapacity(log.arena, decimal.len / 9 + 1);
        // Nine digits at a time. Only the first group can be shorter, and there are no limbs yet to scale for it.
        while (decimal.len > 0) {
            const count = (decimal.len - 1) % 9 + 1;
            var carry: u64 = try std.fmt.parseInt(u32, decimal[0..count], 10);
            for (limbs.items) |*limb| {
                carry += @as(u64, limb.*) * 1_000_000_000;
                limb.* = @truncate(carry);
                carry >>= 32;
            }
            if (carry > 0) limbs.appendAssumeCapacity(@intCast(carry));
            decimal = decimal[count..];
        }
        for (limbs.items) |*limb| limb.* = std.mem.nativeToLittle(u32, limb.*);
        return std.mem.trimEnd(u8, std.mem.sliceAsBytes(limbs.items), "\x00");
    }
};
