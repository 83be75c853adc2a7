//! `*const VTable`: the receiver gets a table of its own with each field translated. `Allocator`
//! and a user's interface both cross this way.
const std = @import("std");
const compat = @import("../base/compat.zig");
const function = @import("function.zig");
const library = @import("../library.zig");
const memory = @import("../base/memory.zig");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const shape = @import("../types/shape.zig");
const slots = @import("slots.zig");
const text = @import("../base/text.zig");
const watch = @import("watch.zig");
const wire = @import("../calls/wire.zig");

pub fn Tables(comptime VTable: type) type {
    const members = shape.members(VTable);
    return struct {
        const implementations = options.chosen.vtable_slots;

        /// Equal tables at different addresses share thunks, and each costs only a copy.
        const capacity = 32 * implementations;

        const Bytes = [@sizeOf(VTable)]u8;
        const Slots = slots.Slots(struct {
            translated: VTable,
            /// The owner's table, as it was when it was last translated.
            original: Bytes align(@alignOf(VTable)),
            watched: watch.Watched,
            residence: watch.Residence,
        });
        const Table = Slots.Static(VTable, void, capacity, "vtable_slots");

        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = &lowerField };

        pub fn lower(vtable: *const VTable) owner.Handle {
            if (slotAt(@intFromPtr(vtable))) |slot| return slot.handle();
            return .{ .bridge = &bridge, .address = @intFromPtr(vtable) };
        }

        inline fn slotAt(address: usize) ?*Slots.Slot {
            const offset = address -% @intFromPtr(Table.all);
            return if (offset < capacity * @sizeOf(Slots.Slot)) &Table.all[offset / @sizeOf(Slots.Slot)] else null;
        }

        pub fn lift(handle: owner.Handle) *const VTable {
            // A like build may have found one of this binary's copies in shared memory.
            if (handle.isHome() or slotAt(handle.address) != null) return @ptrFromInt(handle.address);
            const slot = find(handle) orelse return claim(handle);
            // The owner has changed the table, or has put another in its place.
            if (!isCurrent(slot, handle.address)) update(slot, handle);
            if (is_watchable and slot.value.residence == .stack) watch.add(&slot.value.watched);
            return &slot.value.translated;
        }

        fn find(handle: owner.Handle) ?*Slots.Slot {
            for (Table.slots.touched()) |*slot| {
                const held = slot.handle();
                if (held.bridge != handle.bridge) continue;
                const serves_any_address = held.address == @intFromPtr(&slot.value.original);
                if (held.address == handle.address or serves_any_address and isCurrent(slot, handle.address)) return slot;
            }
            return null;
        }

        fn isCurrent(slot: *const Slots.Slot, address: usize) bool {
            return std.mem.eql(u8, &slot.value.original, @as(*const Bytes, @ptrFromInt(address)));
        }

        noinline fn claim(handle: owner.Handle) *const VTable {
            @branchHint(.cold);
            const copy = snapshot(handle);
            const residence = residenceOf(handle);
            owner.lock.lock();
            defer owner.lock.unlock();
            if (find(handle)) |found| return &found.value.translated;
            const index = Table.slots.vacant();
            const slot = &Table.all[index];
            // In the last slots, equal tables share one. The owner then gets the address of the copy back, not its own.
            const shares = index >= capacity - implementations and !takes_itself and residence != .variable;
            slot.value.translated, slot.value.original = copy;
            if (is_watchable) slot.value.watched.refresh = &refresh;
            slot.value.residence = if (shares or residence == .gone) .unwatchable else residence;
            const address = if (shares) @intFromPtr(&slot.value.original) else handle.address;
            Table.slots.publish(index, .{ .bridge = handle.bridge, .address = address });
            if (is_watchable and slot.value.residence != .unwatchable) watch.add(&slot.value.watched);
            return &slot.value.translated;
        }

        noinline fn update(slot: *Slots.Slot, handle: owner.Handle) void {
            @branchHint(.cold);
            const copy = snapshot(handle);
            owner.lock.lock();
            defer owner.lock.unlock();
            slot.value.translated, slot.value.original = copy;
        }

        /// The bytes are copied first, so that a change in between shows as a difference later.
        fn snapshot(handle: owner.Handle) struct { VTable, Bytes } {
            const original: Bytes align(@alignOf(VTable)) = @as(*const Bytes, @ptrFromInt(handle.address)).*;
            return .{ translate(.{ .bridge = handle.bridge, .address = @intFromPtr(&original) }), original };
        }

        fn refresh(watched: *watch.Watched) bool {
            const value: *@FieldType(Slots.Slot, "value") = @alignCast(@fieldParentPtr("watched", watched));
            const slot: *Slots.Slot = @alignCast(@fieldParentPtr("value", value));
            const handle = slot.handle();
            if (handle.bridge == null or value.residence == .unwatchable) return false;
            if (value.residence == .stack) switch (residenceOf(handle)) {
                .stack => {},
                .gone => return false,
                else => return true,
            };
            if (!isCurrent(slot, handle.address)) update(slot, handle);
            return true;
        }

        const is_watchable = library.has_vtables and VTable != std.mem.Allocator.VTable;

        /// The index by which `lowerField` is asked where a table is.
        const residence_query = std.math.maxInt(usize);

        fn residenceOf(handle: owner.Handle) watch.Residence {
            var query: watch.Query = .{};
            if (is_watchable) fetcher(handle)(handle.address, residence_query, &query);
            return query.answer;
        }

        /// A later frame may have overwritten a table on the stack. An entry that points outside this binary shows that.
        fn ownResidence(vtable: *const volatile VTable, query: *const watch.Query) watch.Residence {
            @setEvalBranchQuota(text.quota);
            const residence = watch.residenceOf(@intFromPtr(vtable), query);
            if (residence == .stack) inline for (members) |member| {
                if (comptime shape.FunctionOf(member.type) == null) {
                    if (comptime shape.contents(member.type).side_bound) return .unwatchable;
                    continue;
                }
                const entry = @as(*align(1) const volatile usize, @ptrCast(&@field(vtable, member.name))).*;
                if (!(entry == 0 and @typeInfo(member.type) == .optional) and !memory.ownRange().contains(entry)) {
                    return .gone;
                }
            };
            return residence;
        }

        fn fetcher(handle: owner.Handle) *const @TypeOf(lowerField) {
            return @ptrCast(@alignCast(handle.bridge.?.code));
        }

        /// Whether a function of the table takes the table. It may use `@fieldParentPtr`, so it must never get a copy.
        const takes_itself = for (members) |member| {
            @setEvalBranchQuota(text.quota);
            const Function = shape.FunctionOf(member.type) orelse continue;
            if (std.mem.findScalar(type, compat.parameters(Function), *const VTable) != null) break true;
        } else false;

        fn translate(handle: owner.Handle) VTable {
            @setEvalBranchQuota(text.quota);
            var translated: VTable = undefined;
            inline for (members, 0..) |member, index| {
                const field = &@field(translated, member.name);
                var sent: wire.Wire(member.type) = undefined;
                fetcher(handle)(handle.address, index, &sent);
                if (comptime BridgedFunctionOf(member.type)) |Function| {
                    const Thunks = function.Thunks(Function, implementations, "vtable_slots", [index]VTable);
                    const is_optional = @typeInfo(member.type) == .optional;
                    if (is_optional and sent.tag == 0) {
                        field.* = null;
                    } else if (owner.Handle.fromWire(if (is_optional) sent.payload else sent)) |pointer| {
                        field.* = Thunks.lift(pointer);
                    }
                } else wire.lift(member.type, &sent, @ptrCast(field));
            }
            return translated;
        }

        /// Runs in the table's owner. Writes the wire form of the field with the index `wanted`, or answers a `watch.Query`.
        fn lowerField(address: usize, wanted: usize, to: *anyopaque) callconv(.c) void {
            @setEvalBranchQuota(text.quota);
            const vtable: *const VTable = @ptrFromInt(address);
            if (is_watchable and wanted == residence_query) {
                const query: *watch.Query = @ptrCast(@alignCast(to));
                query.answer = ownResidence(vtable, query);
            }
            inline for (members, 0..) |member, index| {
                if (index == wanted) {
                    return wire.lower(member.type, @ptrCast(&@field(vtable, member.name)), @ptrCast(@alignCast(to)));
                }
            }
        }
    };
}

fn BridgedFunctionOf(comptime Field: type) ?type {
    const Function = shape.FunctionOf(Field) orelse return null;
    return if (shape.pointerKind(*const Function) == .function) Function else null;
}
