//! Function pointers. Only C-convention code is called across the boundary, so the receiver gets a
//! thunk of its own, which calls the owner's entry point with the real function's address.
const std = @import("std");
const arity = @import("../arity.zig");
const compat = @import("../compat.zig");
const convention = @import("../convention.zig");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const slots = @import("slots.zig");
const text = @import("../text.zig");

/// Each slot holds the thunk that stands for its function.
const Slots = slots.Slots(*const anyopaque);

noinline fn borrowed(table: *const Slots, function: *const anyopaque) ?owner.Handle {
    for (table.touched()) |*slot| {
        const handle = slot.handle();
        if (handle.bridge != null and slot.value == function) return handle;
    }
    return null;
}

noinline fn local(table: *Slots, thunks: [*]const *const anyopaque, handle: owner.Handle) *const anyopaque {
    if (handle.isHome()) return @ptrFromInt(handle.address);
    if (find(table, handle)) |thunk| return thunk;
    owner.lock.lock();
    defer owner.lock.unlock();
    if (find(table, handle)) |thunk| return thunk;
    const index = table.vacant();
    table.all[index].value = thunks[index];
    table.publish(index, handle);
    return thunks[index];
}

fn find(table: *const Slots, handle: owner.Handle) ?*const anyopaque {
    for (table.touched()) |*slot| if (std.meta.eql(slot.handle(), handle)) return slot.value;
    return null;
}

pub fn Callbacks(comptime Function: type) type {
    return Thunks(Function, options.chosen.function_slots, "function_slots", void);
}

/// The thunks for one function type. Each `Key` gets a table of its own.
pub fn Thunks(comptime Function: type, comptime capacity: usize, comptime option: []const u8, comptime Key: type) type {
    return struct {
        const Result = convention.ResultOf(Function);
        const Table = Slots.Static(Function, Key, capacity, option);

        pub fn lower(function: *const Function) owner.Handle {
            @setEvalBranchQuota(text.quota);
            return borrowed(&Table.slots, function) orelse .{ .bridge = &Home(Function).bridge, .address = @intFromPtr(function) };
        }

        pub fn lift(handle: owner.Handle) *const Function {
            return @ptrCast(@alignCast(local(&Table.slots, &thunks, handle)));
        }

        const thunks: [capacity]*const anyopaque = thunks: {
            @setEvalBranchQuota(text.quota);
            var all: [capacity]*const anyopaque = undefined;
            for (&all, Table.all, 0..) |*thunk, *slot, index| {
                // Most programs use only the first slots, so only those are worth their own copy of the work.
                const handler = if (index < capacity / 32 and index < 2) Forward(Function).inlined else Forward(Function).shared;
                thunk.* = arity.define(compat.parameters(Function), Result, .auto, handler, slot);
            }
            break :thunks all;
        };
    };
}

fn Forward(comptime Function: type) type {
    const Convention = convention.Convention(Function, .pointer);
    return struct {
        noinline fn shared(slot: *const Slots.Slot, arguments: Convention.Arguments) convention.ResultOf(Function) {
            return inlined(slot, arguments);
        }

        inline fn inlined(slot: *const Slots.Slot, arguments: Convention.Arguments) convention.ResultOf(Function) {
            const handle = slot.handle();
            const bridge = handle.bridge orelse @panic("zig-apigen: a function of an unloaded library was called");
            return Convention.call(@ptrCast(@alignCast(bridge.code)), handle.address, arguments);
        }
    };
}

fn Home(comptime Function: type) type {
    const Convention = convention.Convention(Function, .pointer);
    return struct {
        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = Convention.entry_for_any };
    };
}
