//! A run is one type that stands for a long sequence of pointees, such as those of a large union. Each type that holds
//! the union by value then lists the run instead of copying its vertices, and a search visits those vertices once. No
//! hash depends on how pointees are grouped into runs.
const collections = @import("../base/collections.zig");

/// The length of the shortest run. A shorter sequence costs less to copy than to look up.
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

/// The number of vertices in `pointees`, counting those inside runs.
pub fn count(comptime pointees: []const type) comptime_int {
    var total: comptime_int = 0;
    for (pointees) |Entry| total += if (isRun(Entry)) Entry.vertices.len else 1;
    return total;
}
