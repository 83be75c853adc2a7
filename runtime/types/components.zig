//! Gives ids to recursive types, by hashing each strongly connected component of the type graph once.
//!
//! Compile time has no shared state, only memoized declarations, so the members of a component must agree on which of
//! them does the work. Each vertex has a pseudo-random rank. A vertex searches until it meets a member of lower rank,
//! and takes that member's answer. Only the lowest member walks the whole component. Part of the wire format.
const collections = @import("../base/collections.zig");
const descriptions = @import("description.zig");
const graph = @import("graph.zig");
const isTooLarge = @import("v1_hash.zig").isTooLarge;
const canonical_numbering = @import("canonical_numbering.zig");
const runs = @import("runs.zig");
const text = @import("../base/text.zig");

pub const Component = struct {
    /// Null for a vertex that is on no cycle. The set may also list vertices that the members only reach.
    members: ?graph.VertexSet.Frozen,
    digest: comptime_int,
    /// A number for each member that tells it from the others. Null if its index in `members` serves as that number.
    colours: ?[]const u64 = null,
    traits: descriptions.Traits,
    /// A lower bound on the number of vertices that the component reaches, not counting shallow ones (see `isShallow`).
    reach: usize,
};

/// The component of a vertex, which it has worked out itself or takes from another member.
pub const Found = union(enum) { own: Component, shared: *const Component };

/// A function that reaches more vertices than this gets a `.v2_` symbol without a try at `v1_hash.zig`.
const most_in_wire_1 = 32;

fn summaryOf(comptime V: type) graph.Summary {
    const component = V.component;
    const index = if (component.members) |*members| members.indexOf(V).? else 0;
    const is_large = component.reach > most_in_wire_1;
    return graph.Summary{
        .id = text.mix(component.digest, if (component.colours) |colours| colours[index] else index),
        .traits = if (is_large) component.traits.with(.{ .needs_wire_2 = true }) else component.traits,
    };
}

pub fn summaryOfAll(comptime pointees: []const type) graph.Summary {
    if (pointees.len == 1 and !runs.isRun(pointees[0])) return summaryOf(pointees[0]);
    var id: comptime_int = 0;
    var traits: descriptions.Traits = .none;
    for (pointees) |Entry| {
        id = if (runs.isRun(Entry)) text.mixAll(id, summaryOfRun(Entry).ids) else text.mix(id, summaryOf(Entry).id);
        traits = traits.with(if (runs.isRun(Entry)) summaryOfRun(Entry).traits else summaryOf(Entry).traits);
    }
    return graph.Summary{ .id = id, .traits = traits };
}

fn summaryOfRun(comptime Run: type) struct { ids: []const comptime_int, traits: descriptions.Traits } {
    var ids: [Run.vertices.len]comptime_int = undefined;
    var traits: descriptions.Traits = .none;
    for (&ids, Run.vertices) |*id, V| {
        id.* = summaryOf(V).id;
        traits = traits.with(summaryOf(V).traits);
    }
    const final = ids;
    return .{ .ids = &final, .traits = traits };
}

/// A run leads to its vertices.
fn pointeesOf(comptime Entry: type) []const type {
    return if (runs.isRun(Entry)) Entry.vertices else Entry.description.pointees;
}

/// The rank depends only on the structure of the vertex, and not on its name. A vertex with many pointees ranks low, so
/// that other vertices need not search past it.
fn rankOf(comptime V: type) comptime_int {
    return V.description.hash / @max(1, runs.count(V.description.pointees));
}

/// Orders vertices by rank, and then by name.
fn precedenceOf(comptime V: type) comptime_int {
    return rankOf(V) << 64 | @as(comptime_int, graph.hashOfVertex(V));
}

fn firstIn(comptime Run: type) type {
    var First = Run.vertices[0];
    for (Run.vertices) |V| {
        if (precedenceOf(V) < precedenceOf(First)) First = V;
    }
    return First;
}

/// Finds the component of `Start`. The search reads the `component` only of vertices that precede `Start` or cannot
/// reach it, so no declaration comes to depend on itself.
pub fn find(comptime Start: type) Found {
    if (isShallow(Start, shallow_depth)) {
        const summary = graph.summarize(Start.description);
        return Found{ .own = Component{ .members = null, .digest = summary.id, .traits = summary.traits, .reach = 0 } };
    }
    // Most members of a large component point straight at one that precedes them.
    for (pointeesOf(Start)) |Entry| {
        const Next = if (runs.isRun(Entry)) firstIn(Entry) else Entry;
        if (precedenceOf(Next) < precedenceOf(Start) and contains(Next.component, Start)) {
            return Found{ .shared = Next.component };
        }
    }

    // If no other member has the rank of `Start`, both sides search from this vertex, and number the members alike.
    var search = Search{ .Start = Start };
    var digest: comptime_int = 0;
    var index = search.found.add(Start);
    while (index < search.found.keys.len) : (index += 1) {
        const V = search.found.at(index);
        digest = text.mix(digest, V.description.hash);
        search.traits = search.traits.with(V.description.traits);
        for (pointeesOf(V)) |Entry| digest = if (runs.isRun(Entry))
            text.mixAll(digest, search.meetRun(Entry) orelse return search.outcome)
        else
            text.mix(digest, search.meet(Entry) orelse return search.outcome);
    }
    const count = search.found.keys.len;
    var traits = search.traits;
    // Even a few vertices may hold too many types by value for a v1 hash. Checking here spares a search for each
    // function.
    const may_fit_wire_1 = !traits.has_fault and !traits.needs_wire_2 and count <= most_in_wire_1;
    if (search.is_on_cycle and may_fit_wire_1 and isTooLarge(&Start.record)) traits.needs_wire_2 = true;
    const members = if (search.is_on_cycle) search.found.freeze() else null;
    const reach = @max(count, 1 + search.reach_outside);
    return Found{ .own = Component{ .members = members, .digest = digest, .traits = traits, .reach = reach } };
}

/// What `find` has seen on its way from `Start`.
const Search = struct {
    Start: type,
    found: graph.VertexSet = .{},
    traits: descriptions.Traits = .none,
    reach_outside: usize = 0,
    is_on_cycle: bool = false,
    met_runs: graph.VertexSet = .{},
    numbers_of_runs: collections.List([]const comptime_int) = .{},
    /// The component, once `meet` has returned null.
    outcome: Found = undefined,

    /// What stands for `Next` in the digest: its place in the search, or its id. Null ends the search.
    fn meet(comptime search: *Search, comptime Next: type) ?comptime_int {
        const Start = search.Start;
        const difference = rankOf(Next) - rankOf(Start);
        if (difference == 0) {
            if (Next != Start) return search.end(findAmongEquals(Start));
            search.is_on_cycle = true;
            return 0;
        }
        if (difference > 0 and !isShallow(Next, shallow_depth)) return search.found.add(Next);
        if (contains(Next.component, Start)) return search.end(Found{ .shared = Next.component });
        search.traits = search.traits.with(Next.component.traits);
        search.reach_outside = @max(search.reach_outside, Next.component.reach);
        return summaryOf(Next).id;
    }

    fn meetRun(comptime search: *Search, comptime Run: type) ?[]const comptime_int {
        const index = search.met_runs.add(Run);
        if (index == search.numbers_of_runs.len) {
            var numbers: [Run.vertices.len]comptime_int = undefined;
            for (&numbers, Run.vertices) |*number, Next| number.* = search.meet(Next) orelse return null;
            const final = numbers;
            search.numbers_of_runs.append(&final);
        }
        return search.numbers_of_runs.storage[index];
    }

    fn end(comptime search: *Search, comptime outcome: Found) ?comptime_int {
        search.outcome = outcome;
        return null;
    }
};

fn contains(comptime component: *const Component, comptime V: type) bool {
    return if (component.members) |*members| members.indexOf(V) != null else false;
}

const shallow_depth = 6;

/// Whether every path from `V` ends within `depth` steps, which rules out a cycle without a search.
fn isShallow(comptime V: type, comptime depth: usize) bool {
    for (pointeesOf(V)) |Next| if (depth == 0 or !isShallow(Next, if (runs.isRun(Next)) depth else depth - 1)) return false;
    return true;
}

/// Like `find`, for when several vertices have the same rank, as in a ring of equal structs. Their names then decide
/// which vertex does the work. The two sides may use different names, so this function finds the exact set of members
/// and numbers them by structure.
fn findAmongEquals(comptime Start: type) Found {
    var found: graph.VertexSet = .{};
    var edges: collections.List([2]usize) = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) for (pointeesOf(found.at(index))) |Next| {
        if (runs.isRun(Next) or precedenceOf(Next) >= precedenceOf(Start)) {
            edges.append(.{ index, found.add(Next) });
        } else if (contains(Next.component, Start)) return Found{ .shared = Next.component };
    };

    var members: graph.VertexSet = .{};
    const is_member = reachesFirst(found.keys.len, edges.items());
    // Resolve the farthest vertices first. Otherwise a long chain of types becomes a deep recursion in the compiler.
    while (index > 0) {
        index -= 1;
        const V = found.at(index);
        if (runs.isRun(V)) continue;
        if (is_member[index]) _ = members.add(V) else _ = V.component.reach;
    }
    return .{ .own = componentOf(&members) };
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

fn componentOf(comptime members: *graph.VertexSet) Component {
    var all: [members.keys.len]canonical_numbering.Member = undefined;
    var edges = Edges{ .members = members };
    for (members.keys.items(), &all) |V, *member| {
        var label = V.description.hash;
        var successors: collections.List(usize) = .{};
        edges.traits = edges.traits.with(V.description.traits);
        for (V.description.pointees) |Entry| if (runs.isRun(Entry)) {
            const index = edges.followRun(Entry);
            successors.append(all.len + index);
            label = text.mixAll(label, edges.labels_of_runs.storage[index]);
        } else {
            label = text.mix(label, edges.follow(Entry, &successors));
        };
        member.* = .{ .label = label, .successors = successors.items() };
    }
    const final = all;
    const numbered = canonical_numbering.of(.{ .members = &final, .runs = edges.successors_of_runs.items() });
    return .{
        .members = members.freeze(),
        .digest = numbered.digest,
        .colours = numbered.colours,
        .traits = edges.traits,
        .reach = final.len + edges.reach_outside,
    };
}

/// Sorts the pointees of a component into its members and the vertices outside it.
const Edges = struct {
    members: *const graph.VertexSet,
    traits: descriptions.Traits = .none,
    reach_outside: usize = 0,
    met_runs: graph.VertexSet = .{},
    labels_of_runs: collections.List([]const comptime_int) = .{},
    successors_of_runs: collections.List([]const usize) = .{},

    /// Adds a member to `successors`. Returns what stands for `Next` in a label.
    fn follow(comptime edges: *Edges, comptime Next: type, comptime successors: *collections.List(usize)) comptime_int {
        if (edges.members.indexOf(Next)) |index| {
            successors.append(index);
            return 0;
        }
        edges.traits = edges.traits.with(Next.component.traits);
        edges.reach_outside = @max(edges.reach_outside, Next.component.reach);
        return summaryOf(Next).id;
    }

    /// Returns the run's place in the lists.
    fn followRun(comptime edges: *Edges, comptime Run: type) usize {
        const index = edges.met_runs.add(Run);
        if (index < edges.labels_of_runs.len) return index;
        var labels: [Run.vertices.len]comptime_int = undefined;
        var successors: collections.List(usize) = .{};
        for (&labels, Run.vertices) |*label, Next| label.* = edges.follow(Next, &successors);
        const final = labels;
        edges.labels_of_runs.append(&final);
        edges.successors_of_runs.append(successors.items());
        return index;
    }
};
