//! A user's own pointer and vtable, implemented on either side.
//! @api(all)
const std = @import("std");

pub const Store = struct {
    context: *anyopaque,
    vtable: *const VTable,

    pub const Error = error{ Missing, ReadOnly };
    pub const VTable = struct {
        name: []const u8,
        get: *const fn (context: *anyopaque, key: u21) Error!i24,
        put: ?*const fn (context: *anyopaque, value: i24) Error!void = null,
        parent: *const fn (context: *anyopaque) ?Store,
    };

    pub inline fn get(store: Store, key: u21) Error!i24 {
        return store.vtable.get(store.context, key);
    }
};

var kept: ?Store = null;
var base: i24 = "SECRET".len;

const builtin_vtable: Store.VTable = .{ .name = "builtin", .get = builtinGet, .parent = keptStore };

fn builtinGet(context: *anyopaque, key: u21) Store.Error!i24 {
    const offset: *i24 = @ptrCast(@alignCast(context));
    return if (key == 0) error.Missing else offset.* - key;
}

fn keptStore(_: *anyopaque) ?Store {
    return kept;
}

pub fn builtin() Store {
    return .{ .context = &base, .vtable = &builtin_vtable };
}
pub fn isBuiltin(store: Store) bool {
    return store.vtable == &builtin_vtable and store.context == @as(*anyopaque, &base);
}
pub fn keep(store: Store) void {
    kept = store;
}
pub fn nameOf(store: Store) []const u8 {
    return store.vtable.name;
}

/// Looks through the parents, and writes what it finds into `store`.
pub fn fetch(store: Store, key: u21) Store.Error!i24 {
    return store.get(key) catch |err| {
        const value = try fetch(store.vtable.parent(store.context) orelse return err, key);
        try (store.vtable.put orelse return error.ReadOnly)(store.context, value);
        return value;
    };
}

/// An interface of the standard library that holds its function directly.
pub fn roll(random: std.Random) u8 {
    return random.int(u8);
}
