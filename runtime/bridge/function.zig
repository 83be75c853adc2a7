//! Function pointers. Only C-convention code is called across the boundary, so the receiver gets a
//! thunk of its own, which calls the owner's entry point with the real function's address.
const arity = @import("../calls/arity.zig");
const compat = @import("../base/compat.zig");
const convention = @import("../calls/convention.zig");
const imports = @import("../load/imports.zig");
const library = @import("../library.zig");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const scratch = @import("../calls/scratch.zig");
const slots = @import("slots.zig");
const spare_thunks = @import("spare_thunks.zig");
const text = @import("../base/text.zig");
const trampolines = @import("trampolines.zig");

/// Each slot holds the thunk that stands for its function.
const Slots = slots.Slots(*const anyopaque);

/// The handle that `function` stands for, if it is one of the thunks in `table`.
noinline fn borrowed(table: *const Slots, function: *const anyopaque) ?owner.Handle {
    for (table.touched()) |*slot| {
        const handle = slot.handle();
        if (handle.bridge != null and slot.value == function) return handle;
    }
    return null;
}

noinline fn borrowedAsSpare(spares: *const spare_thunks.List, function: *const anyopaque) ?owner.Handle {
    var next = spares.load(.acquire);
    while (next) |block| : (next = block.next) if (borrowed(&block.table, function)) |handle| return handle;
    return null;
}

/// What this binary calls for `handle`: the function itself if it lives here, or else a thunk. Null if `table` is full.
noinline fn callableFor(table: *Slots, thunks: [*]const *const anyopaque, handle: owner.Handle) ?*const anyopaque {
    if (handle.isHome()) return @ptrFromInt(handle.address);
    return thunks[table.indexFor(handle, thunks) orelse return null];
}

pub fn Callbacks(comptime Function: type) type {
    return Thunks(Function, options.chosen.function_slots, "function_slots", void);
}

/// The thunks for one function type. Each `Key` gets a table of its own.
pub fn Thunks(comptime Function: type, comptime capacity: usize, comptime option: []const u8, comptime Key: type) type {
    return struct {
        const Result = compat.ResultOf(Function);
        const Table = Slots.Static(Function, Key, capacity, option);

        pub fn lower(function: *const Function) owner.Handle {
            @setEvalBranchQuota(text.quota);
            if (can_grow) if (borrowedAsSpare(&spares, function)) |handle| return handle;
            return borrowed(&Table.slots, function) orelse
                .{ .bridge = &Home(Function).bridge, .address = @intFromPtr(function) };
        }

        pub fn lift(handle: owner.Handle) *const Function {
            @setEvalBranchQuota(text.quota);
            // A fixed slot may have become free since the function got a spare thunk, and it must keep its address.
            if (can_grow) if (spare_thunks.find(&spares, handle)) |spare| return @ptrCast(@alignCast(spare));
            const thunk = callableFor(&Table.slots, &thunks, handle) orelse
                if (can_grow) spare_thunks.thunkFor(&spares, handle, last_thunk) else null;
            return @ptrCast(@alignCast(thunk orelse @panic(Table.slots.when_full)));
        }

        const can_grow = imports.is_loaded and !@hasDecl(library, "shims") and trampolines.are_supported and
            !text.unbounded(trampolines.passesWideVector, .{Function});
        var spares: spare_thunks.List = .init(null);
        const last_thunk = last_thunk: {
            @setEvalBranchQuota(text.quota);
            break :last_thunk arity.define(compat.parameters(Function), Result, .auto, Forward(Function).toSpareSlot, {});
        };

        const thunks: [capacity]*const anyopaque = thunks: {
            @setEvalBranchQuota(text.quota);
            var all: [capacity]*const anyopaque = undefined;
            for (&all, Table.all, 0..) |*thunk, *slot, index| {
                // Most programs use only the first slots, so only those are worth an inlined copy of the marshalling code.
                const handler = if (index < capacity / 32 and index < 2)
                    Forward(Function).inlined
                else
                    Forward(Function).shared;
                thunk.* = arity.define(compat.parameters(Function), Result, .auto, handler, slot);
            }
            break :thunks all;
        };
    };
}

fn Forward(comptime Function: type) type {
    const Convention = convention.Convention(Function, .pointer);
    return struct {
        /// A Debug build copies the arguments for each function that takes them by value.
        const shared = if (scratch.isLarge(Convention.Arguments)) inlined else outOfLine;

        noinline fn outOfLine(slot: *const Slots.Slot, arguments: Convention.Arguments) compat.ResultOf(Function) {
            return inlined(slot, arguments);
        }

        inline fn toSpareSlot(_: void, arguments: Convention.Arguments) compat.ResultOf(Function) {
            return shared(spare_thunks.pending_slot.pop(), arguments);
        }

        inline fn inlined(slot: *const Slots.Slot, arguments: Convention.Arguments) compat.ResultOf(Function) {
            const handle = slot.handle();
            const bridge = handle.bridge orelse @panic("zig-apigen: a function of an unloaded library was called");
            return Convention.call(@ptrCast(@alignCast(bridge.code)), handle.address, &arguments);
        }
    };
}

fn entryOf(comptime Function: type) *const anyopaque {
    return convention.Convention(Function, .pointer).entryFor(null);
}

fn Home(comptime Function: type) type {
    return struct {
        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = text.unbounded(entryOf, .{Function}) };
    };
}
