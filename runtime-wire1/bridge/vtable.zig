//! `*const VTable`: the receiver gets a table of its own with each field translated. `Allocator`,
//! `Io` and a user's interface all cross this way.
const std = @import("std");
const compat = @import("../compat.zig");
const function = @import("function.zig");
const io = @import("io.zig");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const shape = @import("../shape.zig");
const slots = @import("slots.zig");
const text = @import("../text.zig");
const wire = @import("../wire.zig");

pub fn Tables(comptime VTable: type) type {
    const members = shape.members(VTable);
    return struct {
        /// Each implementation costs a thunk for each function, and `Io` has over a hundred.
        const implementations: usize = if (VTable == std.Io.VTable) @max(1, options.chosen.vtable_slots / 8) else options.chosen.vtable_slots;

        /// Equal tables at different addresses share thunks, and each costs only a copy.
        const capacity = 32 * implementations;

        const Bytes = [@sizeOf(VTable)]u8;
        const Slots = slots.Slots(struct {
            translated: VTable,
            /// The owner's table as it was. An address alone is no key: tables on a stack reuse them.
            original: Bytes align(@alignOf(VTable)),
        });
        const Table = Slots.Static(VTable, void, capacity, "vtable_slots");

        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = &lowerField };

        pub fn lower(vtable: *const VTable) owner.Handle {
            const offset = @intFromPtr(vtable) -% @intFromPtr(Table.all);
            if (offset < capacity * @sizeOf(Slots.Slot)) return Table.all[offset / @sizeOf(Slots.Slot)].handle();
            return .{ .bridge = &bridge, .address = @intFromPtr(vtable) };
        }

        pub fn lift(handle: owner.Handle) *const VTable {
            if (handle.isHome()) return @ptrFromInt(handle.address);
            return find(handle) orelse claim(handle);
        }

        fn find(handle: owner.Handle) ?*const VTable {
            const original: *const Bytes = @ptrFromInt(handle.address);
            for (Table.slots.touched()) |*slot| {
                const held = slot.handle();
                const serves_any_address = held.address == @intFromPtr(&slot.value.original);
                if (held.bridge == handle.bridge and (held.address == handle.address or serves_any_address) and
                    std.mem.eql(u8, &slot.value.original, original)) return &slot.value.translated;
            }
            return null;
        }

        noinline fn claim(handle: owner.Handle) *const VTable {
            @branchHint(.cold);
            const translated = translate(handle);
            owner.lock.lock();
            defer owner.lock.unlock();
            if (find(handle)) |found| return found;
            const index = Table.slots.vacant();
            const slot = &Table.all[index];
            slot.value = .{ .translated = translated, .original = @as(*const Bytes, @ptrFromInt(handle.address)).* };
            // When room gets short, equal tables share a slot, and what goes home is the copy.
            const shares = index >= capacity - implementations and !takes_itself;
            Table.slots.publish(index, .{ .bridge = handle.bridge, .address = if (shares) @intFromPtr(&slot.value.original) else handle.address });
            return &slot.value.translated;
        }

        /// Such functions may find their object with `@fieldParentPtr`, so no copy can stand in.
        const takes_itself = for (members) |member| {
            @setEvalBranchQuota(text.quota);
            const Function = shape.FunctionOf(member.type) orelse continue;
            if (std.mem.findScalar(type, compat.parameters(Function), *const VTable) != null) break true;
        } else false;

        fn translate(handle: owner.Handle) VTable {
            @setEvalBranchQuota(text.quota);
            const fetch: *const @TypeOf(lowerField) = @ptrCast(@alignCast(handle.bridge.?.code));
            var translated: VTable = undefined;
            inline for (members, 0..) |member, index| {
                const field = &@field(translated, member.name);
                if (comptime staysHome(member.name)) {
                    field.* = comptime io.standIn(member.name);
                    continue;
                }
                var sent: wire.Wire(member.type) = undefined;
                fetch(handle.address, index, &sent);
                if (comptime shape.FunctionOf(member.type)) |Function| {
                    const Thunks = function.Thunks(Function, implementations, "vtable_slots", [index]VTable);
                    const is_optional = @typeInfo(member.type) == .optional;
                    if (is_optional and sent.tag == 0) {
                        field.* = null;
                    } else if (owner.Handle.fromWire(if (is_optional) sent.payload else sent)) |pointer| field.* = Thunks.lift(pointer);
                } else wire.lift(member.type, &sent, @ptrCast(field));
            }
            return translated;
        }

        fn lowerField(address: usize, wanted: usize, to: *anyopaque) callconv(.c) void {
            @setEvalBranchQuota(text.quota);
            const vtable: *const VTable = @ptrFromInt(address);
            inline for (members, 0..) |member, index| {
                if (comptime staysHome(member.name)) continue;
                if (index == wanted) return wire.lower(member.type, @ptrCast(&@field(vtable, member.name)), @ptrCast(@alignCast(to)));
            }
        }

        fn staysHome(comptime name: []const u8) bool {
            return VTable == std.Io.VTable and io.staysHome(name);
        }
    };
}
