//! A fixed table of things borrowed from other binaries. Slots are static, so using one allocates
//! nothing and nothing that points into one can dangle.
const std = @import("std");
const owner = @import("owner.zig");

/// `Value` must be a type of the table's own: it is what tells two tables apart.
pub fn Slots(comptime Value: type, comptime capacity: usize) type {
    return struct {
        pub const Slot = struct {
            /// Set last, and null while the slot is free.
            bridge: std.atomic.Value(?*const owner.Bridge),
            address: usize,
            value: Value,

            pub fn handle(slot: *const Slot) owner.Handle {
                return .{ .bridge = slot.bridge.load(.acquire), .address = slot.address };
            }
        };

        /// Zeroed bytes, not `undefined`, so that the table takes no room in the file.
        var storage: [capacity * @sizeOf(Slot)]u8 align(@alignOf(Slot)) = @splat(0);
        var high_water: std.atomic.Value(usize) = .init(0);
        var table: owner.Table = .{ .free = free, .countUsed = countUsed };

        pub inline fn all() *[capacity]Slot {
            return @ptrCast(&storage);
        }

        /// The slots that have ever been taken. Some may be free again.
        pub fn touched() []Slot {
            return all()[0..high_water.load(.acquire)];
        }

        /// A free slot, for the caller to fill and `publish` while it holds `owner.lock`.
        pub fn vacant() ?usize {
            for (all(), 0..) |*slot, index| if (slot.bridge.load(.monotonic) == null) return index;
            return null;
        }

        pub fn publish(index: usize, handle: owner.Handle) void {
            table.enrol();
            all()[index].address = handle.address;
            all()[index].bridge.store(handle.bridge, .release);
            if (index >= high_water.load(.monotonic)) high_water.store(index + 1, .release);
        }

        fn free(gone: *const owner.Owner) void {
            for (touched()) |*slot| {
                const bridge = slot.bridge.load(.monotonic) orelse continue;
                if (bridge.owner == gone) slot.bridge.store(null, .release);
            }
        }

        fn countUsed() usize {
            var count: usize = 0;
            for (touched()) |*slot| count += @intFromBool(slot.bridge.load(.monotonic) != null);
            return count;
        }
    };
}

pub fn panicFull(comptime T: type, comptime option: []const u8) noreturn {
    owner.lock.unlock();
    @panic("zig-apigen: the bridge table for `" ++ @typeName(T) ++ "` is full. Raise `." ++ option ++
        "` in `pub const apigen_options` in the root file of the side that receives it.");
}
