//! Finds where two fingerprints part, by walking the descriptions behind them side by side.
const std = @import("std");
const fingerprint = @import("../fingerprint.zig");
const report = @import("report.zig");

const Id = [16]u8;

/// One level of a type, read back from its text.
const Description = struct {
    record: *const fingerprint.Record,
    id: Id,
    type_name: []const u8,
    head: []const u8,
    edges: []const u8,

    /// `id` is in this record if it is part of a cycle, and otherwise has a record of its own.
    fn find(record: *const fingerprint.Record, id: ?Id) ?Description {
        var all = std.mem.splitSequence(u8, std.mem.span(record.text)[fingerprint.marker.len..], fingerprint.marker);
        while (all.next()) |one| {
            if (id != null and !std.mem.startsWith(u8, one, &id.?)) continue;
            const type_name, const body = std.mem.cutScalar(u8, one[17..], '\x02') orelse return null;
            const head, const edges = std.mem.cutScalar(u8, body, '\n') orelse return null;
            return .{ .record = record, .id = one[0..16].*, .type_name = type_name, .head = head, .edges = edges };
        }
        for (record.children[0..record.child_count]) |child| {
            if (std.mem.eql(u8, &child.id(), &id.?)) return find(child, null);
        }
        return null;
    }

    fn kind(description: Description) []const u8 {
        return description.head[0 .. std.mem.find(u8, description.head, " size=") orelse description.head.len];
    }

    pub fn format(description: Description, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        try writer.print("{s}", .{description.type_name});
        if (!std.mem.eql(u8, description.type_name, description.head)) try writer.print(" ({s})", .{description.head});
        var edges: Edges = .{ .of = description };
        var count: usize = 0;
        while (edges.next()) |edge| {
            if (edge.step[0] != '.' or std.mem.findAny(u8, edge.step, "*?") != null) continue;
            if (count == 12) break try writer.writeAll(", ...");
            try writer.print("{s}{s}: {s}", .{ if (count == 0) " { " else ", ", edge.step[1..], edge.to.type_name });
            count += 1;
        }
        if (count > 0) try writer.writeAll(" }");
    }
};

const Edges = struct {
    of: Description,
    offset: usize = 0,

    fn next(edges: *Edges) ?struct { step: []const u8, detail: []const u8, to: Description } {
        const line, _ = std.mem.cutScalar(u8, edges.of.edges[edges.offset..], '\n') orelse return null;
        edges.offset += line.len + 1;
        const step, const rest = std.mem.cutScalar(u8, line, '\t') orelse return null;
        const detail, const id = std.mem.cutScalar(u8, rest, '\t') orelse return null;
        return .{ .step = step, .detail = detail, .to = Description.find(edges.of.record, id[0..16].*) orelse return null };
    }
};

const Pair = [2]Description;

const Search = struct {
    seen: [512]Id = undefined,
    seen_count: usize = 0,
    steps: [64][]const u8 = undefined,
    depth: usize = 0,

    /// The innermost types that differ, with the way to them left in `steps`.
    fn run(search: *Search, pair: Pair) ?Pair {
        if (std.mem.eql(u8, &pair[0].id, &pair[1].id)) return null;
        for (search.seen[0..search.seen_count]) |*id| if (std.mem.eql(u8, id, &pair[0].id)) return null;
        if (search.seen_count == search.seen.len or search.depth == search.steps.len) return null;
        search.seen[search.seen_count] = pair[0].id;
        search.seen_count += 1;
        if (!std.mem.eql(u8, pair[0].kind(), pair[1].kind())) return pair;

        var differs = !std.mem.eql(u8, pair[0].head, pair[1].head);
        var edges: [2]Edges = .{ .{ .of = pair[0] }, .{ .of = pair[1] } };
        while (edges[0].next()) |ours| {
            const theirs = edges[1].next() orelse return pair;
            if (!std.mem.eql(u8, ours.step, theirs.step)) return pair;
            differs = differs or !std.mem.eql(u8, ours.detail, theirs.detail);
            search.steps[search.depth] = ours.step;
            search.depth += 1;
            if (search.run(.{ ours.to, theirs.to })) |inner| return inner;
            search.depth -= 1;
        }
        return if (differs or edges[1].next() != null) pair else null;
    }
};

/// Adds the place that differs, and each side's version of it.
pub fn explain(diagnostic: ?*report.Diagnostic, records: [2]*const fingerprint.Record, sides: [2][]const u8) void {
    const roots: Pair = .{ Description.find(records[0], null) orelse return, Description.find(records[1], null) orelse return };
    var search: Search = .{};
    const found = search.run(roots) orelse roots;
    if (search.depth > 0) report.add(diagnostic, " at `", .{});
    for (search.steps[0..search.depth]) |step| report.add(diagnostic, "{s}", .{step});
    if (search.depth > 0) report.add(diagnostic, "`", .{});
    for (sides, found) |side, description| report.add(diagnostic, "\n  {s}: {f}", .{ side, description });
}

test explain {
    const Old = struct { next: ?*@This(), position: struct { x: f32, y: f32 } };
    const New = struct { next: ?*@This(), position: struct { x: f32, y: f64 } };
    var diagnostic: report.Diagnostic = .{};
    explain(&diagnostic, .{ &fingerprint.Of(fn (*Old) void).record, &fingerprint.Of(fn (*New) void).record }, .{ "old", "new" });
    try std.testing.expectEqualStrings(" at `parameter 1.*.position.y`\n  old: f32\n  new: f64", diagnostic.message());
}
