const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");
const Store = lib.Store;

const Cache = struct {
    value: ?i24 = null,

    const vtable: Store.VTable = .{ .name = "cache", .get = get, .put = put, .parent = parent };

    fn get(context: *anyopaque, _: u21) Store.Error!i24 {
        const cache: *Cache = @ptrCast(@alignCast(context));
        return cache.value orelse error.Missing;
    }
    fn put(context: *anyopaque, value: i24) Store.Error!void {
        const cache: *Cache = @ptrCast(@alignCast(context));
        cache.value = value;
    }
    fn parent(_: *anyopaque) ?Store {
        return lib.builtin();
    }
};

fn constant(_: *anyopaque, _: u21) Store.Error!i24 {
    return -1;
}

pub fn main() void {
    var cache: Cache = .{};
    const store: Store = .{ .context = &cache, .vtable = &Cache.vtable };
    print("{!d} {!d} {?d} {s}\n", .{ lib.fetch(store, 0), lib.fetch(store, 1000), cache.value, lib.nameOf(store) });

    const theirs = lib.builtin();
    print("{!d} {!d} {s} {} {}\n", .{ theirs.get(7), theirs.get(0), theirs.vtable.name, theirs.vtable.put == null, lib.isBuiltin(theirs) });

    lib.keep(store);
    const returned = theirs.vtable.parent(theirs.context).?;
    print("{} {} {!d}\n", .{ returned.vtable == store.vtable, returned.context == store.context, lib.fetch(theirs, 0) });

    // One address, with other contents each time.
    var changing = Cache.vtable;
    for ([_]@TypeOf(changing.get){ Cache.get, constant, Cache.get }) |get| {
        changing.get = get;
        print("{!d}\n", .{lib.fetch(.{ .context = &cache, .vtable = &changing }, 1)});
    }

    // Many addresses, with the same contents.
    var copies: [500]Store.VTable = @splat(Cache.vtable);
    var total: i64 = 0;
    for (&copies) |*copy| total += lib.fetch(.{ .context = &cache, .vtable = copy }, 1) catch 0;

    var prng: std.Random.DefaultPrng = .init(1);
    print("{d} {d} {d}\n", .{ total, lib.roll(prng.random()), prng.random().int(u8) });
}
