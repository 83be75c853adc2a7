//! Finds where two fingerprints part, by walking the records behind them side by side.
const std = @import("std");
const fingerprint = @import("../types/fingerprint.zig");
const Member = @import("../types/record.zig").Member;
const Record = @import("../types/record.zig").Record;
const report = @import("report.zig");
const text = @import("../base/text.zig");

const Pair = [2]*const Record;

/// A pair of records, and the member by which the search came to it.
const Visit = struct { pair: Pair, parent: usize, through: ?*const Member };

/// Adds the place that differs, and each side's version of it.
pub fn explain(diagnostic: ?*report.Diagnostic, records: Pair, sides: [2][]const u8) void {
    if (diagnostic == null) return;
    const allocator = std.heap.page_allocator;
    var visits: std.ArrayList(Visit) = .empty;
    defer visits.deinit(allocator);
    const found = search(allocator, records, &visits) catch return;
    if (found != 0) report.add(diagnostic, " at `{f}`", .{Path{ .visits = visits.items, .end = found }});
    for (sides, visits.items[found].pair) |side, record| report.add(diagnostic, "\n  {s}: {f}", .{ side, Shown{ .record = record } });
}

/// Returns the index of the nearest pair that differs in kind or members. A size or an offset is mostly the
/// effect of a change further in, so it is the answer only if nothing else differs.
fn search(allocator: std.mem.Allocator, start: Pair, visits: *std.ArrayList(Visit)) !usize {
    var seen: std.AutoHashMapUnmanaged(Pair, void) = .empty;
    defer seen.deinit(allocator);
    try visits.append(allocator, .{ .pair = start, .parent = 0, .through = null });
    var moved: usize = 0;
    var index: usize = 0;
    while (index < visits.items.len) : (index += 1) {
        const ours, const theirs = visits.items[index].pair;
        if (!isSame(ours.head, theirs.head) or ours.member_count != theirs.member_count) return index;
        if (ours.size != theirs.size or ours.alignment != theirs.alignment) {
            if (ours.member_count == 0) return index;
            moved = index;
        }
        for (ours.allMembers(), theirs.allMembers()) |*member, other| {
            if (!isSame(member.name, other.name)) return index;
            if (!isSame(member.detail, other.detail)) {
                if (member.record == null) return index;
                moved = index;
            }
            const pair: Pair = .{ member.record orelse continue, other.record orelse continue };
            if (try seen.fetchPut(allocator, pair, {}) == null) try visits.append(allocator, .{ .pair = pair, .parent = index, .through = member });
        }
    }
    return moved;
}

fn isSame(a: [*:0]const u8, b: [*:0]const u8) bool {
    return std.mem.orderZ(u8, a, b) == .eq;
}

const Path = struct {
    visits: []const Visit,
    end: usize,

    pub fn format(path: Path, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        const member = path.visits[path.end].through orelse return;
        try format(.{ .visits = path.visits, .end = path.visits[path.end].parent }, writer);
        try writer.print("{s}{s}", .{ if (member.role == .field) "." else "", member.name });
    }
};

const Shown = struct {
    record: *const Record,

    const most_members = 12;

    pub fn format(shown: Shown, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        const record = shown.record;
        try writeName(record, writer);
        const has_other_name = if (record.type_name) |name| !isSame(name, record.head) else false;
        if (has_other_name or record.member_count > 0 and record.members[0].record == null) {
            try writer.print(" ({s}", .{record.head});
            for (record.allMembers()) |member| if (member.record == null) try writer.print(" {s}{s}", .{ member.name, member.detail });
            if (record.alignment != 0) try writer.print(" size={d} align={d}", .{ record.size, record.alignment });
            try writer.writeAll(")");
        }
        var count: usize = 0;
        for (record.allMembers()) |member| {
            if (member.role != .field) continue;
            if (count == most_members) break try writer.writeAll(", ...");
            try writer.print("{s}{s}: ", .{ if (count == 0) " { " else ", ", member.name });
            try writeName(member.record.?, writer);
            count += 1;
        }
        if (count > 0) try writer.writeAll(" }");
    }

    /// Such as `lib.Body`, `u32` or `optional of pointer one of lib.Body`.
    fn writeName(record: *const Record, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        try writer.print("{s}", .{record.type_name orelse record.head});
        if (record.type_name != null or record.member_count != 1) return;
        const inner = record.members[0].record orelse return;
        try writer.writeAll(" of ");
        try writeName(inner, writer);
    }
};

test explain {
    @setEvalBranchQuota(text.quota);
    const Old = struct { next: ?*@This(), position: struct { x: f32, y: f32 } };
    const New = struct { next: ?*@This(), position: struct { x: f32, y: f64 } };
    var diagnostic: report.Diagnostic = .{};
    explain(&diagnostic, comptime .{ fingerprint.of(fn (*Old) void).record, fingerprint.of(fn (*New) void).record }, .{ "old", "new" });
    try std.testing.expectEqualStrings(" at `parameter 1.*.position.y`\n  old: f32\n  new: f64", diagnostic.message());
}
