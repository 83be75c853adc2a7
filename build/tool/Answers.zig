//! One table, as `runtime/precomputed/collect.zig` prints it among the compiler's errors.
const Answers = @This();

const std = @import("std");
const Allocator = std.mem.Allocator;
const table_source = @import("table_source.zig");

mode: []const u8,
root_builtin: []const Setting,
own_builtin: []const Setting,
functions: []const Function,
/// As `runtime/precomputed/packed_records.zig` reads them.
records: []const u8,
record_count: usize,
member_count: usize,

pub const Setting = struct { name: []const u8, hash: []const u8 };
pub const Function = struct { name: []const u8, symbol: []const u8, record: []const u8 };

const prefix = "error: apigen-table ";

/// Null unless the compiler got to the end. Its other errors do not matter then: no answer depended on them.
pub fn read(arena: Allocator, output: []const u8) !?Answers {
    var all: Parts = .{ .arena = arena };
    var lines = std.mem.tokenizeAny(u8, output, "\r\n");
    while (lines.next()) |line| try all.add(line);

    const end = try all.words("end", table_source.format, 1) orelse return null;
    const mode, const function_parts, const record_parts, const record_count, const member_count = end[0..5].*;
    const records = try all.words("records", 0, try number(record_parts)) orelse return null;
    var packed_records: std.ArrayList(u8) = .empty;
    for (records) |word| try packed_records.print(arena, "{s}\x00", .{std.Uri.percentDecodeInPlace(try arena.dupe(u8, word))});
    return .{
        .mode = mode,
        .root_builtin = try grouped(Setting, arena, try all.words("root_builtin", 0, 1) orelse return null),
        .own_builtin = try grouped(Setting, arena, try all.words("own_builtin", 0, 1) orelse return null),
        .functions = try withoutRepeats(arena, try grouped(Function, arena, try all.words("functions", 0, try number(function_parts)) orelse return null)),
        .records = packed_records.items,
        .record_count = try number(record_count),
        .member_count = try number(member_count),
    };
}

/// The first error that is no answer, and not one that the table's root file has on purpose.
pub fn firstError(output: []const u8) []const u8 {
    var lines = std.mem.tokenizeAny(u8, output, "\r\n");
    while (lines.next()) |line| {
        if (std.mem.find(u8, line, "error: ") != null and std.mem.find(u8, line, prefix) == null) return line;
    }
    return "the compiler gave no answer";
}

fn number(word: []const u8) !usize {
    return std.fmt.parseInt(usize, word, 10);
}

/// The answers by `KIND NUMBER`. The compiler prints them in any order.
const Parts = struct {
    arena: Allocator,
    texts: std.StringHashMapUnmanaged([]const u8) = .empty,

    fn add(parts: *Parts, line: []const u8) !void {
        _, const message = std.mem.cut(u8, line, prefix) orelse return;
        const answer = std.mem.cutSuffix(u8, message, " ;") orelse return;
        const after_kind = (std.mem.findScalar(u8, answer, ' ') orelse return) + 1;
        const after_number = std.mem.findScalarPos(u8, answer, after_kind, ' ') orelse answer.len;
        try parts.texts.put(parts.arena, answer[0..after_number], answer[after_number..]);
    }

    /// Those of `count` answers in a row. A space comes before each word, which may be empty.
    fn words(parts: Parts, kind: []const u8, first: usize, count: usize) !?[]const []const u8 {
        var found: std.ArrayList([]const u8) = .empty;
        for (first..first + count) |place| {
            const text = parts.texts.get(try std.fmt.allocPrint(parts.arena, "{s} {d}", .{ kind, place })) orelse return null;
            var each = std.mem.splitScalar(u8, text, ' ');
            _ = each.first();
            while (each.next()) |word| try found.append(parts.arena, word);
        }
        return found.items;
    }
};

/// Fills the fields of each `T` with the next words.
fn grouped(comptime T: type, arena: Allocator, words: []const []const u8) ![]const T {
    const names = comptime std.meta.fieldNames(T);
    const items = try arena.alloc(T, @divExact(words.len, names.len));
    for (items, 0..) |*item, index| inline for (names, 0..) |name, offset| {
        @field(item, name) = words[index * names.len + offset];
    };
    return items;
}

/// The branches of an `if` give their functions one name, and each leads to the function of the branch that is taken.
fn withoutRepeats(arena: Allocator, functions: []const Function) ![]const Function {
    var by_name: std.array_hash_map.String(Function) = .empty;
    for (functions) |function| try by_name.put(arena, function.name, function);
    return by_name.values();
}
