//! The C signature that carries a call, and both of its ends.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("../base/compat.zig");
const entries = @import("entries.zig");
const erasure = @import("erasure.zig");
const errors = @import("errors.zig");
const text = @import("../base/text.zig");
const wire = @import("wire.zig");
const words = @import("words.zig");

pub const Callee = enum {
    /// A function with a symbol of its own.
    bound,
    /// One of many behind one entry point, which is told the function's address.
    pointer,
};

/// Both ends of calls to functions of one type.
pub fn Convention(comptime Function: type, comptime callee: Callee) type {
    const Result = compat.ResultOf(Function);
    const Shared = Marshalling(erasure.parameters(compat.parameters(Function)), erasure.Result(Result), erasure.listedErrors(Result) != null, callee);
    return struct {
        pub const Arguments = @Tuple(compat.parameters(Function));
        pub const Entry = Shared.Entry;

        /// Calls the other side.
        pub inline fn call(entry: *const Entry, target: Shared.Target, arguments: Arguments) Result {
            return (comptime Shared.sender(Arguments, Result))(entry, target, comptime erasure.listedErrors(Result) orelse {}, arguments);
        }

        /// The C function that serves calls to `function`, or with null to whichever function a request names.
        pub fn entryFor(comptime function: anytype) *const anyopaque {
            if (@TypeOf(function) == @TypeOf(null)) return Shared.Server(.auto).entryFor({}, erasure.listedErrors(Result) orelse {});
            return Shared.Server(compat.functionAttributes(@TypeOf(function)).@"callconv").entryFor(@ptrCast(&function), erasure.listedErrors(Result) orelse {});
        }
    };
}

/// What functions with a symbol of their own use. There can be thousands, and a `Convention` for each would cost too much.
pub fn Bound(comptime parameters: []const type, comptime Result: type) type {
    return Marshalling(erasure.parameters(parameters), erasure.Result(Result), erasure.listedErrors(Result) != null, .bound);
}

fn RequestOf(comptime Arguments: type, comptime Target: type) type {
    return extern struct { arguments: Arguments, target: Target };
}

/// With `lists_errors`, the result's error set has been erased, and each call is given its members.
fn Marshalling(comptime parameters: []const type, comptime Result: type, comptime lists_errors: bool, comptime callee: Callee) type {
    const Arguments = @Tuple(parameters);
    const Request = RequestOf(wire.Wire(Arguments), if (callee == .pointer) usize else void);
    const Payload = if (lists_errors) @typeInfo(Result).error_union.payload else Result;
    const Reply = if (lists_errors) wire.Tagged(u32, wire.Wire(Payload)) else wire.Wire(Result);

    const reply_words = words.of(Reply, 0);
    const replies_in_registers = reply_words != null and reply_words.?.len <= 2;
    const request_words = words.ofRequest(Request, @intFromBool(!replies_in_registers));
    const request_types: []const type = if (request_words) |list| words.types(list) else &.{*const Request};
    const Registers = words.Registers(if (replies_in_registers) reply_words.? else &.{});
    const may_forward_unknown = !lists_errors and switch (@typeInfo(Result)) {
        .error_union => |info| errors.isOpen(info.error_set),
        .error_set => errors.isOpen(Result),
        else => false,
    };

    return struct {
        const c_parameters: []const type = request_types ++ if (replies_in_registers) [_]type{} else [_]type{*Reply};
        const Returned = if (Result == noreturn) noreturn else Registers.Returned;
        pub const Entry = arity.Function(c_parameters, Returned, .c);
        const Sent = @Tuple(c_parameters);
        const Target = @FieldType(Request, "target");
        const Errors = if (lists_errors) *const []const anyerror else void;

        /// `send`, for the types that were erased.
        pub fn sender(comptime Given: type, comptime Wanted: type) *const fn (*const Entry, Target, Errors, Given) Wanted {
            return @ptrCast(&send);
        }

        fn send(entry: *const Entry, target: Target, listed: Errors, arguments: Arguments) Result {
            @setEvalBranchQuota(text.quota);
            @setRuntimeSafety(false);
            var request: Request = undefined;
            request.target = target;
            wire.lower(Arguments, &arguments, &request.arguments);

            var reply: Reply = undefined;
            var sent: Sent = undefined;
            if (request_words) |list| {
                inline for (list, 0..) |word, i| sent[i] = word.in(&request).*;
            } else sent[0] = &request;
            if (!replies_in_registers) sent[sent.len - 1] = &reply;
            Registers.store(&reply, @call(.auto, entry, sent));

            if (!lists_errors) return wire.lifted(Result, &reply);
            if (reply.tag != 0) return listed.*[reply.tag - 1];
            return if (Payload == noreturn) unreachable else wire.lifted(Payload, &reply.payload);
        }

        pub fn Server(comptime called_as: std.builtin.CallingConvention) type {
            const Called = arity.Function(parameters, Result, called_as);
            return struct {
                const Function = if (callee == .bound) *const Called else void;
                const Context = struct { function: Function, errors: Errors };
                const shared = arity.define(c_parameters ++ [1]type{*const anyopaque}, Returned, .auto, serve, {});

                pub fn entryFor(comptime function: Function, comptime listed: Errors) *const anyopaque {
                    return entries.define(c_parameters, Returned, shared, &Context{ .function = function, .errors = listed });
                }

                inline fn serve(_: void, sent: @Tuple(c_parameters ++ [1]type{*const anyopaque})) Returned {
                    @setEvalBranchQuota(text.quota);
                    @setRuntimeSafety(false);
                    const context: *const Context = @ptrCast(@alignCast(sent[c_parameters.len]));
                    var gathered: Request = undefined;
                    if (request_words) |list| inline for (list, 0..) |word, i| {
                        word.in(&gathered).* = sent[i];
                    };
                    const request: *const Request = if (request_words == null) sent[0] else &gathered;
                    const unknown = if (may_forward_unknown) errors.Passage.begin() else {};
                    defer if (may_forward_unknown) unknown.end();

                    const called: *const Called = if (callee == .bound) context.function else @ptrFromInt(request.target);
                    const result = @call(.auto, called, wire.lifted(Arguments, &request.arguments));

                    var own_reply: Reply = undefined;
                    const reply = if (replies_in_registers) &own_reply else sent[c_parameters.len - 1];
                    if (!lists_errors) {
                        wire.lower(Result, &result, reply);
                    } else if (result) |payload| {
                        reply.tag = 0;
                        wire.lower(Payload, &payload, &reply.payload);
                    } else |err| reply.tag = errors.placeOf(context.errors.*, err);
                    return Registers.load(reply);
                }
            };
        }
    };
}

test "scalars and slices go in registers, and long lists behind a pointer" {
    @setEvalBranchQuota(text.quota);
    try std.testing.expect(Convention(fn (u8, f32) i64, .bound).Entry == fn (u32, f32) callconv(.c) u64);
    try std.testing.expect(Convention(fn ([]const u8) void, .bound).Entry == fn (u64, u64) callconv(.c) void);
    try std.testing.expectEqual(1, comptime compat.parameters(Convention(fn ([7]u64) void, .bound).Entry).len);
}
