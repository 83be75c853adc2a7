//! A fixed table of things borrowed from other binaries. Slots are static, so using one allocates
//! nothing and nothing that points into one can dangle.
const std = @import("std");
const owner = @import("owner.zig");

pub fn Slots(comptime Value: type) type {
    return struct {
        const Self = @This();

        all: []Slot,
        /// The panic for a full table.
        when_full: []const u8,
        high_water: std.atomic.Value(usize) = .init(0),
        table: owner.Table = .{ .free = free, .countUsed = countUsed },

        pub const Slot = struct {
            /// Set last, and null while the slot is free.
            bridge: std.atomic.Value(?*const owner.Bridge),
            /// A copy of `bridge.owner`. The bridge cannot be read later, since its binary may have been unloaded.
            home: *const owner.Owner,
            address: usize,
            value: Value,

            pub fn handle(slot: *const Slot) owner.Handle {
                return .{ .bridge = slot.bridge.load(.acquire), .address = slot.address };
            }
        };

        /// A table for things of type `T`, whose size is the option `option`. Each `Key` has its own.
        pub fn Static(comptime T: type, comptime Key: type, comptime capacity: usize, comptime option: []const u8) type {
            return struct {
                const For = Key;
                /// Zeroed, not `undefined`, so that the table takes no room in the file.
                var storage: [(capacity * @sizeOf(Slot) + 15) / 16]u128 align(@max(16, @alignOf(Slot))) = @splat(0);

                pub const all: *[capacity]Slot = @ptrCast(&storage);
                pub var slots: Self = .{
                    .all = all,
                    .when_full = "zig-apigen: the bridge table for `" ++ @typeName(T)[0..@min(@typeName(T).len, 100)] ++
                        ("` is full. Raise `." ++ option ++ "` in `pub const apigen_options` " ++
                            "in the root file of the side that receives it."),
                };
            };
        }

        /// The slots that have ever been taken. Some may be free again.
        pub fn touched(self: *const Self) []Slot {
            return self.all[0..self.high_water.load(.acquire)];
        }

        /// The index of the slot that holds `handle`. If none does, a free slot is taken and given `values[index]`.
        /// Null if the table is full.
        pub fn indexFor(self: *Self, handle: owner.Handle, values: [*]const Value) ?usize {
            if (self.find(handle)) |index| return index;
            owner.lock.lock();
            defer owner.lock.unlock();
            if (self.find(handle)) |index| return index;
            const index = self.firstFree() orelse return null;
            self.all[index].value = values[index];
            self.publish(index, handle);
            return index;
        }

        pub fn find(self: *const Self, handle: owner.Handle) ?usize {
            for (self.touched(), 0..) |*slot, index| {
                if (slot.handle().bridge == handle.bridge and slot.address == handle.address) return index;
            }
            return null;
        }

        /// A free slot, for the caller to fill and `publish`. Asserts that the caller holds `owner.lock`.
        pub fn vacant(self: *const Self) usize {
            if (self.firstFree()) |index| return index;
            owner.lock.unlock();
            @panic(self.when_full);
        }

        fn firstFree(self: *const Self) ?usize {
            std.debug.assert(owner.lock.isHeld());
            for (self.all, 0..) |*slot, index| if (slot.bridge.load(.monotonic) == null) return index;
            return null;
        }

        /// Makes a filled slot visible to `find`, which takes no lock.
        pub fn publish(self: *Self, index: usize, handle: owner.Handle) void {
            std.debug.assert(owner.lock.isHeld());
            // Readers scan only up to `high_water`, and slots are taken from the lowest.
            std.debug.assert(index <= self.high_water.load(.monotonic));
            std.debug.assert(self.all[index].bridge.load(.monotonic) == null);
            self.table.enrol();
            self.all[index].home = handle.bridge.?.owner;
            self.all[index].address = handle.address;
            self.all[index].bridge.store(handle.bridge, .release);
            if (index >= self.high_water.load(.monotonic)) self.high_water.store(index + 1, .release);
        }

        fn free(table: *owner.Table, gone: *const owner.Owner) void {
            for (touched(@fieldParentPtr("table", table))) |*slot| {
                if (slot.bridge.load(.monotonic) != null and slot.home == gone) slot.bridge.store(null, .release);
            }
        }

        fn countUsed(table: *owner.Table) usize {
            var count: usize = 0;
            for (touched(@fieldParentPtr("table", table))) |*slot| {
                count += @intFromBool(slot.bridge.load(.monotonic) != null);
            }
            return count;
        }
    };
}
