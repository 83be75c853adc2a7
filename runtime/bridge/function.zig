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

pub fn Callbacks(comptime Function: type) type {
    return Thunks(Function, options.chosen.function_slots, "function_slots", void);
}

/// The thunks for one function type. Each `Key` gets a table of its own.
pub fn Thunks(comptime Function: type, comptime capacity: usize, comptime option: []const u8, comptime Key: type) type {
    return struct {
        const Result = convention.ResultOf(Function);
        const Convention = convention.Convention(Function, .pointer);
        const Table = slots.Slots(struct {
            thunk: *const anyopaque,

            const For = .{ Function, Key };
        }, capacity);

        pub fn lower(function: *const Function) owner.Handle {
            for (Table.touched()) |*slot| {
                const handle = slot.handle();
                if (handle.bridge != null and slot.value.thunk == @as(*const anyopaque, function)) return handle;
            }
            return .{ .bridge = &Home(Function).bridge, .address = @intFromPtr(function) };
        }

        pub fn lift(handle: owner.Handle) *const Function {
            if (handle.isHome()) return @ptrFromInt(handle.address);
            return @ptrCast(@alignCast(find(handle) orelse claim(handle)));
        }

        fn find(handle: owner.Handle) ?*const anyopaque {
            for (Table.touched()) |*slot| if (std.meta.eql(slot.handle(), handle)) return slot.value.thunk;
            return null;
        }

        fn claim(handle: owner.Handle) *const anyopaque {
            @branchHint(.cold);
            owner.lock.lock();
            defer owner.lock.unlock();
            if (find(handle)) |thunk| return thunk;
            const index = Table.vacant() orelse slots.panicFull(Function, option);
            Table.all()[index].value.thunk = thunks[index];
            Table.publish(index, handle);
            return thunks[index];
        }

        const thunks: [capacity]*const anyopaque = thunks: {
            @setEvalBranchQuota(text.quota);
            var all: [capacity]*const anyopaque = undefined;
            for (&all, 0..) |*thunk, index| thunk.* = arity.define(compat.parameters(Function), Result, .auto, Thunk(index));
            break :thunks all;
        };

        fn Thunk(comptime index: usize) type {
            return struct {
                pub inline fn run(arguments: Convention.Arguments) Result {
                    return @call(.never_inline, forward, arguments ++ .{&Table.all()[index]});
                }
            };
        }

        /// Takes the slot after the arguments, so that a thunk is one move and a jump.
        const forward = arity.define(compat.parameters(Function) ++ .{*const Table.Slot}, Result, .auto, struct {
            pub inline fn run(all: @Tuple(compat.parameters(Function) ++ .{*const Table.Slot})) Result {
                var arguments: Convention.Arguments = undefined;
                inline for (0..all.len - 1) |i| arguments[i] = all[i];
                const handle = all[all.len - 1].handle();
                const bridge = handle.bridge orelse @panic("zig-apigen: a function of an unloaded library was called");
                return Convention.call(@ptrCast(@alignCast(bridge.code)), handle.address, arguments);
            }
        });
    };
}

fn Home(comptime Function: type) type {
    return struct {
        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = convention.Convention(Function, .pointer).entryFor({}) };
    };
}
