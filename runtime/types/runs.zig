//! Stands one type for many pointees in a row, such as those of a large union. Each type that holds the union by value then
//! lists the run, and not a copy of the vertices, and a search looks at them once. No hash depends on where runs are.
const collections = @import("../base/collections.zig");

/// Fewer vertices cost less to list again than to look up.
const shortest = 16;

fn Run(comptime list: []const type) type {
    return struct {
        pub const vertices = list;
    };
}

/// Whether an entry of `Description.pointees` is a run, and not a vertex.
pub inline fn isRun(comptime Entry: type) bool {
    return @hasDecl(Entry, "vertices");
}

/// The same pointees, with a run for each long row of vertices. No run holds another.
pub fn gather(comptime pointees: []const type) []const type {
    if (pointees.len < shortest) return pointees;
    var pieces: collections.List([]const type) = .{};
    var start: usize = 0;
    for (pointees, 0..) |Entry, index| if (isRun(Entry)) {
        pieces.append(ofRow(pointees[start..index]) ++ [1]type{Entry});
        start = index + 1;
    };
    pieces.append(ofRow(pointees[start..]));
    return collections.join(type, pieces.items());
}

fn ofRow(comptime vertices: []const type) []const type {
    return if (vertices.len < shortest) vertices else &[1]type{Run(collections.frozen(type, vertices))};
}

/// How many vertices they stand for.
pub fn count(comptime pointees: []const type) comptime_int {
    var total: comptime_int = 0;
    for (pointees) |Entry| total += if (isRun(Entry)) Entry.vertices.len else 1;
    return total;
}
