//! Walks the types of all the signatures at once, and finds those that both sides read through a pointer.
const std = @import("std");
const root = @import("root");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

pub const Signature = struct { id: usize, type: type };

pub const all: []const Signature = all: {
    @setEvalBranchQuota(text.quota);
    var found: collections.List(Signature) = .{};
    for (root.apigen_signatures) |entry| found.append(entry orelse continue);
    break :all found.items();
};

/// The library's own types, whose fields the API can seal.
pub const sealable = struct {
    const set = text.unbounded(collections.TypeSet.of, .{&root.apigen_sealable});
    /// The root's list may name one type twice.
    const places = places: {
        @setEvalBranchQuota(text.quota);
        var found: collections.List(usize) = .{};
        for (root.apigen_sealable, 0..) |T, place| if (set.indexOf(T) == found.len) found.append(place);
        break :places found.items();
    };

    /// Its place in the root's list.
    pub fn indexOf(comptime T: type) ?usize {
        return places[set.indexOf(T) orelse return null];
    }
};

pub const reached: Reached = text.unbounded(walk, .{});

const Reached = struct {
    error_sets: []const type,
    /// The sealable types among them.
    containers: []const type,
    /// Every type that is reached behind a pointer, and not as a field of a sealable type.
    shared: collections.TypeSet.Frozen,
};

/// A struct or union that has been reached, and how.
const Found = struct { type: type, is_shared: bool };

fn walk() Reached {
    var by_value: collections.TypeSet = .{};
    var shared: collections.TypeSet = .{};
    var error_sets: collections.TypeSet = .{};
    var containers: collections.TypeSet = .{};
    var pending: collections.List([]const Found) = .{};
    for (all) |signature| pending.append(foundIn(signature.type, false));
    while (pending.len > 0) {
        pending.len -= 1;
        for (pending.storage[pending.len]) |found| {
            const set = if (shape.kindOf(found.type) == .error_set) &error_sets else if (found.is_shared) &shared else &by_value;
            const count = set.keys.len;
            if (set.add(found.type) < count or set == &error_sets) continue;
            const is_sealable = sealable.indexOf(found.type) != null;
            if (is_sealable) _ = containers.add(found.type);
            // A type of the library seals the whole field, so the types inside that need not seal theirs.
            for (shape.runtimeFields(found.type)) |field| {
                const inner = foundIn(field.type, found.is_shared and !is_sealable);
                if (inner.len > 0) pending.append(inner);
            }
        }
    }
    return .{ .error_sets = error_sets.keys.items(), .containers = containers.keys.items(), .shared = shared.freeze() };
}

/// The first structs, unions and error sets that `T` is or leads to.
fn foundIn(comptime T: type, comptime is_shared: bool) []const Found {
    if (shape.opaquePath(T) != null or shape.isSealed(T) or shape.isStream(T) or T == std.Io) return &.{};
    return switch (shape.kindOf(T)) {
        .@"struct", .@"union", .error_set => &.{.{ .type = T, .is_shared = is_shared }},
        .error_union => foundIn(@typeInfo(T).error_union.error_set, is_shared) ++ foundIn(@typeInfo(T).error_union.payload, is_shared),
        .optional, .array => foundIn(std.meta.Child(T), is_shared),
        .pointer => foundIn(std.meta.Child(T), shape.FunctionOf(T) == null and !shape.mayBeVTable(T)),
        .@"fn" => {
            if (@typeInfo(T).@"fn".is_generic) return &.{};
            var found = foundIn(compat.ResultOf(T), is_shared);
            for (compat.parameters(T)) |Parameter| found = found ++ foundIn(Parameter, is_shared);
            return found;
        },
        else => &.{},
    };
}
