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
                /// Zeroed bytes, not `undefined`, so that the table takes no room in the file.
                var storage: [capacity * @sizeOf(Slot)]u8 align(@alignOf(Slot)) = @splat(0);

                pub const all: *[capacity]Slot = @ptrCast(&storage);
                pub var slots: Self = .{
                    .all = all,
                    .when_full = "zig-apigen: the bridge table for `" ++ @typeName(T)[0..@min(@typeName(T).len, 100)] ++ ("` is full. Raise `." ++
                        option ++ "` in `pub const apigen_options` in the root file of the side that receives it."),
                };
            };
        }

        /// The slots that have ever been taken. Some may be free again.
        pub fn touched(self: *const Self) []Slot {
            return self.all[0..self.high_water.load(.acquire)];
        }

        /// A free slot, for the caller to fill and `publish` while it holds `owner.lock`.
        pub fn vacant(self: *const Self) usize {
            for (self.all, 0..) |*slot, index| if (slot.bridge.load(.monotonic) == null) return index;
            owner.lock.unlock();
            @panic(self.when_full);
        }

        pub fn publish(self: *Self, index: usize, handle: owner.Handle) void {
            self.table.enrol();
            self.all[index].address = handle.address;
            self.all[index].bridge.store(handle.bridge, .release);
            if (index >= self.high_water.load(.monotonic)) self.high_water.store(index + 1, .release);
        }

        fn free(table: *owner.Table, gone: *const owner.Owner) void {
            for (touched(@fieldParentPtr("table", table))) |*slot| {
                const bridge = slot.bridge.load(.monotonic) orelse continue;
                if (bridge.owner == gone) slot.bridge.store(null, .release);
            }
        }

        fn countUsed(table: *owner.Table) usize {
            var count: usize = 0;
            for (touched(@fieldParentPtr("table", table))) |*slot| count += @intFromBool(slot.bridge.load(.monotonic) != null);
            return count;
        }
    };
}
