//! The local stand-ins for other binaries' streams, one for each address. Nothing tells when the
//! receiver lets go of a stream, so a proxy stays, and serves the next stream at its address.
const std = @import("std");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const threads = @import("../threads.zig");

pub fn Proxies(comptime Proxy: type) type {
    return struct {
        const Entry = struct { proxy: Proxy, next: std.atomic.Value(?*Entry) };

        const first_length = options.chosen.stream_slots;

        var buckets: [4096]std.atomic.Value(?*Entry) = @splat(.init(null));
        var first: [first_length * @sizeOf(Entry)]u8 align(@alignOf(Entry)) = @splat(0);
        /// Later blocks come from the operating system, each twice as long as the one before.
        var blocks: [24][*]Entry = undefined;
        var block_count: std.atomic.Value(usize) = .init(0);
        var unused: []Entry = &.{};
        var freed: ?*Entry = null;
        var table: owner.Table = .{ .free = free, .countUsed = countUsed, .shrink = shrink };

        fn block(index: usize) []Entry {
            return blocks[index][0 .. first_length << @intCast(index)];
        }

        /// Says whether `address` is in a proxy, without reading from it.
        pub fn contains(address: usize) bool {
            for (0..block_count.load(.acquire)) |index| {
                if (address -% @intFromPtr(blocks[index]) < block(index).len * @sizeOf(Entry)) return true;
            }
            return false;
        }

        pub fn get(handle: owner.Handle) *Proxy {
            return find(handle) orelse add(handle);
        }

        fn bucket(address: usize) *std.atomic.Value(?*Entry) {
            return &buckets[@intCast((@as(u64, address) *% 0x9e3779b97f4a7c15) >> 52)];
        }

        fn find(handle: owner.Handle) ?*Proxy {
            var next = bucket(handle.address).load(.acquire);
            while (next) |entry| : (next = entry.next.load(.acquire)) {
                if (std.meta.eql(entry.proxy.remote, handle)) return &entry.proxy;
            }
            return null;
        }

        fn add(handle: owner.Handle) *Proxy {
            @branchHint(.cold);
            owner.lock.lock();
            defer owner.lock.unlock();
            if (find(handle)) |proxy| return proxy;
            table.enrol();
            const entry = take();
            const head = bucket(handle.address);
            entry.* = .{ .proxy = .{ .remote = handle }, .next = .init(head.load(.monotonic)) };
            head.store(entry, .release);
            return &entry.proxy;
        }

        fn take() *Entry {
            if (freed) |entry| {
                freed = entry.next.load(.monotonic);
                return entry;
            }
            if (unused.len == 0) {
                const index = block_count.load(.monotonic);
                blocks[index] = if (index == 0) @ptrCast(&first) else grow(index) orelse {
                    owner.lock.unlock();
                    @panic("zig-apigen: the bridge table for streams is full. Raise `.stream_slots` in " ++
                        "`pub const apigen_options` in the root file of the side that receives them.");
                };
                block_count.store(index + 1, .release);
                unused = block(index);
            }
            defer unused = unused[1..];
            return &unused[0];
        }

        fn grow(index: usize) ?[*]Entry {
            if (!threads.has_os or index + 1 == blocks.len) return null;
            return (std.heap.page_allocator.alloc(Entry, first_length << @intCast(index)) catch return null).ptr;
        }

        fn free(_: *owner.Table, gone: *const owner.Owner) void {
            for (&buckets) |*head| {
                var link = head;
                while (link.load(.monotonic)) |entry| {
                    if (entry.proxy.remote.bridge.?.owner != gone) {
                        link = &entry.next;
                        continue;
                    }
                    link.store(entry.next.load(.monotonic), .release);
                    entry.proxy.remote = .none;
                    entry.next.store(freed, .release);
                    freed = entry;
                }
            }
        }

        fn shrink() void {
            if (!threads.has_os or block_count.load(.monotonic) <= 1) return;
            for (1..block_count.swap(0, .monotonic)) |index| std.heap.page_allocator.free(block(index));
            for (&buckets) |*head| head.store(null, .monotonic);
            unused = &.{};
            freed = null;
        }

        fn countUsed(_: *owner.Table) usize {
            var count: usize = 0;
            for (&buckets) |*head| {
                var next = head.load(.monotonic);
                while (next) |entry| : (next = entry.next.load(.monotonic)) count += 1;
            }
            return count;
        }
    };
}
