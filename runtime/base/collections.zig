//! A list and a set for compile time, where there is no allocator.
//!
//! Elements are reached through slices, because indexing an array variable makes the compiler copy all of it.
const std = @import("std");
const text = @import("text.zig");

/// A copy that can outlive the evaluation that made `items`.
pub fn frozen(comptime T: type, comptime items: []const T) []const T {
    const copy = items[0..items.len].*;
    return &copy;
}

/// Concatenates `parts`. It joins halves, because `++` copies both sides element by element, and a loop of `++` takes
/// quadratic time.
pub fn join(comptime T: type, comptime parts: []const []const T) []const T {
    return switch (parts.len) {
        0 => &.{},
        1 => parts[0],
        2 => parts[0] ++ parts[1],
        else => join(T, parts[0 .. parts.len / 2]) ++ join(T, parts[parts.len / 2 ..]),
    };
}

pub fn List(comptime T: type) type {
    return struct {
        storage: []T = &.{},
        len: usize = 0,

        pub fn append(comptime list: *@This(), comptime item: T) void {
            if (list.len == list.storage.len) {
                var larger = list.storage[0..list.len].* ++ @as([list.len + 8]T, @splat(item));
                list.storage = &larger;
            }
            list.storage[list.len] = item;
            list.len += 1;
        }

        pub fn items(comptime list: *const @This()) []const T {
            return frozen(T, list.storage[0..list.len]);
        }
    };
}

/// Numbers its keys in the order that they are added.
pub fn Set(comptime Key: type, comptime hash: fn (comptime Key) u64) type {
    return struct {
        keys: List(Key) = .{},
        /// Open addressing. A slot holds a key's number plus one, or zero.
        slots: []usize = &.{},

        pub const Frozen = struct {
            keys: []const Key,
            slots: []const usize,

            /// Keep a frozen set in a declaration. At each call the compiler scans everything that an argument points
            /// to, but it stops at a declaration.
            pub fn indexOf(comptime set: *const Frozen, comptime key: Key) ?usize {
                const slots = set.slots;
                if (slots.len == 0) return null;
                var slot = hash(key) % slots.len;
                while (slots[slot] != 0) : (slot = (slot + 1) % slots.len) {
                    if (set.keys[slots[slot] - 1] == key) return slots[slot] - 1;
                }
                return null;
            }
        };

        /// Returns the key's number, whether it is new or not.
        pub fn add(comptime set: *@This(), comptime key: Key) usize {
            const count = set.keys.len;
            if (2 * count >= set.slots.len) set.reserve(3 * count);
            const slots = set.slots;
            var slot = hash(key) % slots.len;
            while (slots[slot] != 0) : (slot = (slot + 1) % slots.len) {
                const number = slots[slot] - 1;
                if (set.keys.storage[number] == key) return number;
            }
            slots[slot] = count + 1;
            set.keys.append(key);
            return count;
        }

        pub fn indexOf(comptime set: *const @This(), comptime key: Key) ?usize {
            const slots = set.slots;
            var slot = hash(key) % slots.len;
            while (slots[slot] != 0) : (slot = (slot + 1) % slots.len) {
                if (set.keys.storage[slots[slot] - 1] == key) return slots[slot] - 1;
            }
            return null;
        }

        pub fn at(comptime set: *const @This(), comptime index: usize) Key {
            return set.keys.storage[index];
        }

        pub fn freeze(comptime set: *const @This()) Frozen {
            return .{ .keys = set.keys.items(), .slots = frozen(usize, set.slots) };
        }

        /// Makes room for `count` keys. Each key so far is placed again.
        pub fn reserve(comptime set: *@This(), comptime count: usize) void {
            var storage: [3 * count + 17]usize = @splat(0);
            const slots: []usize = &storage;
            for (set.keys.storage[0..set.keys.len], 1..) |key, number| {
                var slot = hash(key) % slots.len;
                while (slots[slot] != 0) slot = (slot + 1) % slots.len;
                slots[slot] = number;
            }
            set.slots = slots;
        }

        pub fn of(comptime keys: []const Key) Frozen {
            var set: @This() = .{};
            set.reserve(keys.len);
            for (keys) |key| _ = set.add(key);
            return set.freeze();
        }
    };
}

pub const TypeSet = Set(type, hashOfName);

/// Two types may have the same hash. That only makes a set slower.
pub fn hashOfName(comptime T: type) u64 {
    return text.key(@typeName(T));
}

pub const HashSet = Set(u64, itself);

fn itself(comptime hash: u64) u64 {
    return hash;
}

/// The set of the `text.hash` of each name.
pub fn hashesOf(comptime names: []const []const u8) HashSet.Frozen {
    var set: HashSet = .{};
    for (names) |name| _ = set.add(text.hash(name));
    return set.freeze();
}

test TypeSet {
    comptime {
        @setEvalBranchQuota(text.quota);
        var set: TypeSet = .{};
        for (0..200) |n| std.debug.assert(set.add([n % 100]u8) == n % 100);
        const final = set.freeze();
        std.debug.assert(final.indexOf([99]u8) == 99 and final.indexOf([100]u8) == null);
    }
}
