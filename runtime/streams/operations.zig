//! Both ends of a call to one of a stream's functions in another binary.
const std = @import("std");
const arity = @import("../calls/arity.zig");
const compat = @import("../base/compat.zig");
const convention = @import("../calls/convention.zig");
const local = @import("local.zig");
const peers = @import("peer.zig");
const Operation = peers.Operation;
const Peer = peers.Peer;
const send_file = @import("send_file.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

const all = std.enums.values(Operation);

fn TableOf(comptime operation: Operation) type {
    return if (@intFromEnum(operation) < peers.operations_per_stream) std.Io.Writer.VTable else std.Io.Reader.VTable;
}

fn fieldName(comptime operation: Operation) []const u8 {
    return if (operation == .rebase_writer or operation == .rebase_reader) "rebase" else @tagName(operation);
}

fn Function(comptime operation: Operation) type {
    return std.meta.Child(@FieldType(TableOf(operation), fieldName(operation)));
}

pub fn placeInTable(operation: Operation) usize {
    return switch (operation) {
        inline else => |known| @offsetOf(TableOf(known), fieldName(known)) / @sizeOf(usize),
    };
}

pub const entry_points: [all.len]*const anyopaque = entry_points: {
    @setEvalBranchQuota(text.quota);
    var entries: [all.len]*const anyopaque = undefined;
    for (&entries, all) |*entry, operation| {
        entry.* = if (operation == .sendFile)
            send_file.entry_point
        else
            convention.Convention(Function(operation), .pointer).entryFor(null);
    }
    break :entry_points entries;
};

pub const Callee = struct { peer: *const Peer, function: usize };

/// A thunk has the signature of a vtable's function, with no parameter that says which function to call.
const pending_callee = threads.HiddenArgument(Callee);

pub fn thunkFor(operation: Operation, callee: *const Peer, function: usize) callconv(.c) usize {
    pending_callee.push(.{ .peer = callee, .function = function });
    return @intFromPtr(thunks[@intFromEnum(operation)]);
}

const thunks: [all.len]*const anyopaque = thunks: {
    @setEvalBranchQuota(text.quota);
    var found: [all.len]*const anyopaque = undefined;
    for (&found, all) |*thunk, operation| {
        const Result = compat.ResultOf(Function(operation));
        thunk.* = arity.define(compat.parameters(Function(operation)), Result, .auto, struct {
            fn forward(_: void, arguments: @Tuple(compat.parameters(Function(operation)))) Result {
                @setEvalBranchQuota(text.quota);
                const callee = pending_callee.pop();
                const vtable = arguments[0].vtable;
                // An operation may give its stream another vtable, as the gzip compressor does when it fails.
                defer if (arguments[0].vtable != vtable) {
                    const is_reader = TableOf(operation) == std.Io.Reader.VTable;
                    callee.peer.share(@ptrCast(&arguments[0].vtable), is_reader, local.peer());
                };
                if (local.isOwn(callee.peer)) {
                    return @call(.auto, @as(*const Function(operation), @ptrFromInt(callee.function)), arguments);
                }
                if (operation == .sendFile) return send_file.send(callee, arguments[0], arguments[1], arguments[2]);
                const entry = callee.peer.entry_points[@intFromEnum(operation)];
                return convention.Convention(Function(operation), .pointer).call(
                    @ptrCast(@alignCast(entry)),
                    callee.function,
                    &arguments,
                );
            }
        }.forward, {});
    }
    break :thunks found;
};

/// A second copy of `function`, at an address of its own.
pub fn twin(comptime function: anytype) *const anyopaque {
    const parameters = compat.parameters(@TypeOf(function));
    const Result = compat.ResultOf(@TypeOf(function));
    return arity.define(parameters, Result, .auto, struct {
        fn run(_: void, arguments: @Tuple(parameters)) Result {
            // Without this, the optimizer would merge the two identical functions.
            std.mem.doNotOptimizeAway(&arguments);
            return @call(.always_inline, function, arguments);
        }
    }.run, {});
}
