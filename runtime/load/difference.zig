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
    const pair = visits.items[found].pair;
    const parting = partingOf(pair);
    if (found != 0 or parting != null) report.add(diagnostic, " at `{f}{s}{s}`", .{
        Path{ .visits = visits.items, .end = found },
        if (parting == null) "" else ".",
        if (parting) |fields| fields.named.name else "",
    });
    for (sides, pair, 0..) |side, record, index| {
        report.add(diagnostic, "\n  {s}: ", .{side});
        const fields = parting orelse {
            report.add(diagnostic, "{f}", .{Shown{ .record = record }});
            continue;
        };
        if (fields.sides[index]) |field| {
            report.add(
                diagnostic,
                "{s}: {f}{s}",
                .{ field.name, Name{ .record = field.record.? }, if (fields.is_reordered) " in this place" else "" },
            );
        } else report.add(diagnostic, "no such field", .{});
    }
}

/// Where two lists of fields part: one side has a field more, or another one, or they are in another order.
const Parting = struct { named: *const Member, sides: [2]?*const Member, is_reordered: bool };

fn partingOf(pair: Pair) ?Parting {
    if (!isSame(pair[0].head, pair[1].head)) return null;
    var sides: [2]?*const Member = undefined;
    for (0..@max(pair[0].member_count, pair[1].member_count)) |index| {
        for (&sides, pair) |*side, record| {
            side.* = if (index < record.member_count and record.members[index].role == .field)
                &record.members[index]
            else
                null;
        }
        if (sides[0] == null and sides[1] == null) continue;
        if (sides[0] == null or sides[1] == null or !isSame(sides[0].?.name, sides[1].?.name)) break;
    } else return null;
    const is_extra: [2]bool = .{ lacks(pair[1], sides[0]), lacks(pair[0], sides[1]) };
    if (is_extra[0] != is_extra[1]) sides[@intFromBool(is_extra[0])] = null;
    return .{ .named = sides[0] orelse sides[1].?, .sides = sides, .is_reordered = !is_extra[0] and !is_extra[1] };
}

fn lacks(record: *const Record, field: ?*const Member) bool {
    for (record.allMembers()) |member| if (isSame(member.name, (field orelse return false).name)) return false;
    return field != null;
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
            if (try seen.fetchPut(allocator, pair, {}) == null) {
                try visits.append(allocator, .{ .pair = pair, .parent = index, .through = member });
            }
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

/// A type with what else must agree about it, but without its fields.
const Shown = struct {
    record: *const Record,

    const most_names = 12;

    pub fn format(shown: Shown, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        const record = shown.record;
        try writer.print("{f}", .{Name{ .record = record }});
        const has_other_name = if (record.type_name) |name| !isSame(name, record.head) else false;
        if (!has_other_name and (record.member_count == 0 or record.members[0].record != null)) return;
        try writer.print(" ({s}", .{record.head});
        for (record.allMembers(), 0..) |member, index| {
            if (member.record != null) continue;
            if (index == most_names) break try writer.print(" and {d} more", .{record.member_count - index});
            try writer.print(" {s}{s}", .{ member.name, member.detail });
        }
        if (record.alignment != 0) try writer.print(" size={d} align={d}", .{ record.size, record.alignment });
        try writer.writeAll(")");
    }
};

/// Such as `lib.Body`, `u32` or `optional of pointer one of lib.Body`.
const Name = struct {
    record: *const Record,

    pub fn format(name: Name, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        const record = name.record;
        try writer.print("{s}", .{record.type_name orelse record.head});
        if (record.type_name != null or record.member_count != 1) return;
        try writer.print(" of {f}", .{Name{ .record = record.members[0].record orelse return }});
    }
};

test "a field that only one side has is named, and the rest of the type is not shown" {
    @setEvalBranchQuota(text.quota);
    const Old = extern struct { x: f32, z: f32 };
    const New = extern struct { x: f32, y: u8, z: f32 };
    var diagnostic: report.Diagnostic = .{};
    explain(
        &diagnostic,
        comptime .{ fingerprint.of(fn (*Old) void).record, fingerprint.of(fn (*New) void).record },
        .{ "old", "new" },
    );
    try std.testing.expectEqualStrings(" at `parameter 1.*.y`\n  old: no such field\n  new: y: u8", diagnostic.message());
}

test explain {
    @setEvalBranchQuota(text.quota);
    const Old = struct { next: ?*@This(), position: struct { x: f32, y: f32 } };
    const New = struct { next: ?*@This(), position: struct { x: f32, y: f64 } };
    var diagnostic: report.Diagnostic = .{};
    explain(
        &diagnostic,
        comptime .{ fingerprint.of(fn (*Old) void).record, fingerprint.of(fn (*New) void).record },
        .{ "old", "new" },
    );
    try std.testing.expectEqualStrings(" at `parameter 1.*.position.y`\n  old: f32\n  new: f64", diagnostic.message());
}
