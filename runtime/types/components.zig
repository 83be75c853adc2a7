//! Gives ids to recursive types, by hashing each strongly connected component of the type graph once.
//!
//! Compile time has no shared state, only memoized declarations. So the members of a component must agree on
//! which of them does the work. Each vertex has a pseudo-random rank, and searches until it meets a lower
//! one, whose answer it takes. Only the lowest goes round the whole cycle. Part of the wire format.
const collections = @import("../base/collections.zig");
const descriptions = @import("description.zig");
const graph = @import("graph.zig");
const isTooLarge = @import("numbered.zig").isTooLarge;
const numbering = @import("numbering.zig");
const text = @import("../base/text.zig");

pub const Component = struct {
    /// It may also list vertices that its members reach. Null for a vertex that is on no cycle.
    members: ?graph.VertexSet.Frozen,
    digest: comptime_int,
    /// What tells each member from the others. Null if its place among `members` does.
    colours: ?[]const u64 = null,
    traits: descriptions.Traits,
    /// At least this many vertices that are not shallow can be reached from it.
    reach: usize,
};

/// The component of a vertex, which it has worked out itself or takes from another member.
pub const Found = union(enum) { own: Component, shared: *const Component };

/// A function that reaches more vertices than this gets a symbol of wire 2 at once. See `numbered.zig`.
const most_in_wire_1 = 32;

fn summaryOf(comptime V: type) graph.Summary {
    const component = V.component;
    const index = if (component.members) |*members| members.indexOf(V).? else 0;
    const size_trait = if (component.reach > most_in_wire_1) descriptions.needs_wire_2 else 0;
    return graph.Summary{ .id = text.mix(component.digest, if (component.colours) |colours| colours[index] else index), .traits = component.traits | size_trait };
}

pub fn summaryOfAll(comptime vertices: []const type) graph.Summary {
    if (vertices.len == 1) return summaryOf(vertices[0]);
    var all = graph.Summary{ .id = 0, .traits = 0 };
    for (vertices) |V| all = graph.Summary{ .id = text.mix(all.id, summaryOf(V).id), .traits = all.traits | summaryOf(V).traits };
    return all;
}

fn pointeesOf(comptime V: type) []const type {
    return V.description.pointees;
}

/// It depends on the vertex's own structure alone. One that points to many ranks low, so that others need not search past it.
fn rankOf(comptime V: type) comptime_int {
    return V.description.hash / @as(comptime_int, @max(1, pointeesOf(V).len));
}

/// The component of `Start`. It asks only vertices of lower rank, and those that cannot reach it, so no
/// declaration comes to depend on itself.
pub fn find(comptime Start: type) Found {
    if (isShallow(Start, shallow_depth)) {
        const summary = graph.summarize(Start.description);
        return Found{ .own = Component{ .members = null, .digest = summary.id, .traits = summary.traits, .reach = 0 } };
    }
    // Most members of a large component point straight at one of lower rank.
    for (pointeesOf(Start)) |Next| if (rankOf(Next) < rankOf(Start) and contains(Next.component, Start)) return Found{ .shared = Next.component };

    // If no other has its rank, both sides start from this vertex, and the order of the search is a fair numbering.
    var found: graph.VertexSet = .{};
    var digest: comptime_int = 0;
    var traits: descriptions.Traits = 0;
    var reach_outside: usize = 0;
    var is_on_cycle = false;
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) {
        const V = found.at(index);
        digest = text.mix(digest, V.description.hash);
        traits |= V.description.traits;
        for (pointeesOf(V)) |Next| {
            if (Next == Start) is_on_cycle = true else if (rankOf(Next) == rankOf(Start)) return findAmongEquals(Start);
            if (rankOf(Next) >= rankOf(Start) and !isShallow(Next, shallow_depth)) {
                digest = text.mix(digest, found.add(Next));
                continue;
            }
            if (contains(Next.component, Start)) return Found{ .shared = Next.component };
            digest = text.mix(digest, summaryOf(Next).id);
            traits |= Next.component.traits;
            reach_outside = @max(reach_outside, Next.component.reach);
        }
    }
    const members = found.freeze();
    // A few vertices may hold many types by value. Finding that out once spares a search for each function.
    if (is_on_cycle and traits | descriptions.needs_like_builds == descriptions.needs_like_builds and members.keys.len <= most_in_wire_1 and isTooLarge(&Start.record)) traits |= descriptions.needs_wire_2;
    return .{ .own = .{ .members = members, .digest = digest, .traits = traits, .reach = @max(members.keys.len, 1 + reach_outside) } };
}

fn contains(comptime component: *const Component, comptime V: type) bool {
    return if (component.members) |*members| members.indexOf(V) != null else false;
}

const shallow_depth = 6;

/// Whether every path from `V` ends within `depth` steps, which rules out a cycle without a search.
fn isShallow(comptime V: type, comptime depth: usize) bool {
    for (pointeesOf(V)) |Next| if (depth == 0 or !isShallow(Next, depth - 1)) return false;
    return true;
}

/// As `find`, where types look alike, as in a ring of equal structs. Their names then decide which does the
/// work. The two sides may have other names, so the members are found exactly, and numbered by structure.
fn findAmongEquals(comptime Start: type) Found {
    var found: graph.VertexSet = .{};
    var edges: collections.List([2]usize) = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) for (pointeesOf(found.at(index))) |Next| {
        const is_lower = rankOf(Next) < rankOf(Start) or rankOf(Next) == rankOf(Start) and graph.hashOfVertex(Next) < graph.hashOfVertex(Start);
        if (!is_lower) {
            edges.append(.{ index, found.add(Next) });
        } else if (contains(Next.component, Start)) return Found{ .shared = Next.component };
    };

    var members: graph.VertexSet = .{};
    const is_member = reachesFirst(found.keys.len, edges.items());
    // The farthest go first, or a long chain of types would become a deep recursion in the compiler.
    while (index > 0) {
        index -= 1;
        if (is_member[index]) _ = members.add(found.at(index)) else _ = found.at(index).component.reach;
    }
    return .{ .own = identify(&members) };
}

/// Which of `count` vertices have a path to vertex 0.
fn reachesFirst(comptime count: usize, comptime edges: []const [2]usize) []const bool {
    var sources_storage: [count]collections.List(usize) = @splat(.{});
    const sources: []collections.List(usize) = &sources_storage;
    for (edges) |edge| sources[edge[1]].append(edge[0]);

    var reaches_storage: [count]bool = @splat(false);
    const reaches: []bool = &reaches_storage;
    var pending: collections.List(usize) = .{};
    pending.append(0);
    while (pending.len > 0) {
        pending.len -= 1;
        const vertex = pending.storage[pending.len];
        if (reaches[vertex]) continue;
        reaches[vertex] = true;
        for (sources[vertex].items()) |source| pending.append(source);
    }
    return collections.frozen(bool, reaches);
}

fn identify(comptime members: *graph.VertexSet) Component {
    var all: [members.keys.len]numbering.Member = undefined;
    var traits: descriptions.Traits = 0;
    var reach_outside: usize = 0;
    for (members.keys.items(), &all) |V, *member| {
        var label = V.description.hash;
        var successors: collections.List(usize) = .{};
        traits |= V.description.traits;
        for (V.description.pointees) |Next| if (members.indexOf(Next)) |index| {
            successors.append(index);
            label = text.mix(label, 0);
        } else {
            label = text.mix(label, summaryOf(Next).id);
            traits |= Next.component.traits;
            reach_outside = @max(reach_outside, Next.component.reach);
        };
        member.* = .{ .label = label, .successors = successors.items() };
    }
    const final = all;
    const numbered = numbering.of(&final);
    return .{ .members = members.freeze(), .digest = numbered.digest, .colours = numbered.colours, .traits = traits, .reach = final.len + reach_outside };
}
