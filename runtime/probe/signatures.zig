//! Walks the types of all the signatures at once, and finds those that both sides read through a pointer.
const std = @import("std");
const root = @import("root");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const intrusive = @import("intrusive.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

pub const Signature = struct {
    id: usize,
    parameters: []const type,
    Result: type,
    is_variadic: bool,
    /// It returns the address of a variable that is not offered.
    is_private_state: bool = false,
};

/// Null for a function that exists only at compile time, or in a branch that this target does not take.
pub const all: []const ?Signature = &root.apigen_signatures;

/// The library's own types, whose fields the API can seal.
pub const sealable = struct {
    const set = text.unbounded(collections.TypeSet.of, .{&root.apigen_sealable});
    pub const types = set.keys;

    pub fn has(comptime T: type) bool {
        return set.indexOf(T) != null;
    }
};

pub const reached: Reached = text.unbounded(walk, .{});

const Reached = struct {
    error_sets: []const type,
    /// Every type that is reached behind a pointer, and not as a field of a sealable type.
    shared: collections.TypeSet.Frozen,
    by_value: collections.TypeSet.Frozen,
    /// The structs in `by_value` that a `*const` points to as a vtable.
    tables: collections.TypeSet.Frozen,

    /// Check this before looking at the fields of `T`. The fields of a type that is not reached need not compile.
    pub fn has(comptime found: *const Reached, comptime T: type) bool {
        return found.shared.indexOf(T) != null or found.by_value.indexOf(T) != null;
    }
};

/// A struct or union that has been reached, and how.
const Found = struct { type: type, is_shared: bool, is_table: bool = false };

fn walk() Reached {
    var by_value: collections.TypeSet = .{};
    var shared: collections.TypeSet = .{};
    var error_sets: collections.TypeSet = .{};
    var tables: collections.TypeSet = .{};
    shared.reserve(sealable.types.len);
    by_value.reserve(sealable.types.len);
    var pending: collections.List([]const Found) = .{};
    // The library may get one of these types from `@fieldParentPtr`, even if no signature names it. The parents of
    // streams are skipped, because a stream's functions run on the side that made it.
    for (root.apigen_parents) |T| if (T != void and !intrusive.hasStream(T)) pending.append(foundIn(T, false));
    var Last = void;
    var state: []const Found = &.{};
    for (all) |entry| if (entry) |signature| {
        if (signature.is_private_state) {
            state = state ++ foundIn(signature.Result, false);
            continue;
        }
        for (signature.parameters ++ [1]type{signature.Result}) |T| {
            // The methods of one type come one after another, and name it again and again.
            if (T == Last or foundIn(T, false).len == 0) continue;
            pending.append(foundIn(T, false));
            Last = T;
        }
    };
    // Private state is walked last. It must not cause the sealing of a type that consumers pass by value.
    var passed_by_value: usize = 0;
    while (pending.len > 0 or state.len > 0) {
        if (pending.len == 0) {
            pending.append(state);
            state = &.{};
            passed_by_value = by_value.keys.len;
        }
        pending.len -= 1;
        for (pending.storage[pending.len]) |found| {
            if (passed_by_value > 0 and (by_value.indexOf(found.type) orelse passed_by_value) < passed_by_value) continue;
            if (found.is_table) _ = tables.add(found.type);
            const set =
                if (shape.kindOf(found.type) == .error_set) &error_sets else if (found.is_shared) &shared else &by_value;
            const count = set.keys.len;
            if (set.add(found.type) < count or set == &error_sets) continue;
            const shares_fields = found.is_shared and !sealable.has(found.type);
            // A type of the library seals the whole field, so the types inside that need not seal theirs.
            for (shape.runtimeFields(found.type)) |field| {
                const inner = foundIn(field.type, shares_fields);
                if (inner.len > 0) pending.append(inner);
            }
        }
    }
    return .{
        .error_sets = error_sets.keys.items(),
        .shared = shared.freeze(),
        .by_value = by_value.freeze(),
        .tables = tables.freeze(),
    };
}

pub fn leadsTo(comptime Start: type, comptime Wanted: type) bool {
    var found: collections.TypeSet = .{};
    for (foundIn(Start, false)) |first| _ = found.add(first.type);
    var index: usize = 0;
    while (index < found.keys.len) : (index += 1) {
        if (found.at(index) == Wanted) return true;
        if (shape.kindOf(found.at(index)) != .error_set) for (shape.runtimeFields(found.at(index))) |field| {
            for (foundIn(field.type, false)) |inner| _ = found.add(inner.type);
        };
    }
    return false;
}

/// The first structs, unions and error sets that `T` is or leads to.
fn foundIn(comptime T: type, comptime is_shared: bool) []const Found {
    if (shape.opaquePath(T) != null or shape.isSealed(T) or shape.isStream(T) or T == std.Io) return &.{};
    return switch (shape.kindOf(T)) {
        .@"struct", .@"union", .error_set => &.{.{ .type = T, .is_shared = is_shared }},
        .error_union => foundIn(@typeInfo(T).error_union.error_set, is_shared) ++
            foundIn(@typeInfo(T).error_union.payload, is_shared),
        .optional, .array => foundIn(std.meta.Child(T), is_shared),
        .pointer => {
            const Child = @typeInfo(T).pointer.child;
            if (shape.mayBeVTable(T)) return &.{.{ .type = Child, .is_shared = false, .is_table = true }};
            return foundIn(Child, shape.FunctionOf(T) == null);
        },
        .@"fn" => {
            if (@typeInfo(T).@"fn".is_generic) return &.{};
            var found = foundIn(compat.ResultOf(T), is_shared);
            for (compat.parameters(T)) |Parameter| found = found ++ foundIn(Parameter, is_shared);
            return found;
        },
        else => &.{},
    };
}
