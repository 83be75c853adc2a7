//! The C signature that carries a call, and both of its ends.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("../base/compat.zig");
const erasure = @import("erasure.zig");
const errors = @import("errors.zig");
const text = @import("../base/text.zig");
const wire = @import("wire.zig");
const words = @import("words.zig");

/// `Function` with nothing but its parameter and result types.
pub fn Signature(comptime Function: type, comptime Result: type) type {
    if (@typeInfo(Function).@"fn".is_generic or compat.functionAttributes(Function).varargs) return Function;
    return arity.Function(compat.parameters(Function), Result, .auto);
}

pub const Callee = enum {
    /// A function with a symbol of its own.
    bound,
    /// One of many behind one entry point, which is told the function's address.
    pointer,
};

/// Both ends of calls to functions of one type.
pub fn Convention(comptime Function: type, comptime callee: Callee) type {
    const Result = compat.ResultOf(Function);
    const listed = erasure.listedErrors(Result);
    const Shared = Marshalling(erasure.parameters(compat.parameters(Function)), erasure.Result(Result), listed.len > 0, callee);
    return struct {
        pub const Arguments = @Tuple(compat.parameters(Function));
        pub const Entry = Shared.Entry;

        /// Calls the other side.
        pub inline fn call(entry: *const Entry, target: Shared.Target, arguments: Arguments) Result {
            const send: *const fn (*const Entry, Shared.Target, Shared.Errors, Arguments) Result = comptime @ptrCast(&Shared.send);
            return send(entry, target, if (listed.len > 0) &listed else {}, arguments);
        }

        /// The C function that serves calls to `function`, or with null to whichever function a request names.
        pub fn entryFor(comptime function: anytype) *const Entry {
            const is_any = @TypeOf(function) == @TypeOf(null);
            const Server = Shared.Server(if (is_any) .auto else compat.functionAttributes(@TypeOf(function)).@"callconv");
            const context = Server.Context{ .function = if (is_any) {} else @ptrCast(&function), .errors = if (listed.len > 0) &listed else {} };
            return arity.define(Shared.c_parameters, Shared.Returned, .c, Server.serve, context);
        }
    };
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
        const Entry = arity.Function(c_parameters, Returned, .c);
        const Sent = @Tuple(c_parameters);
        const Target = @FieldType(Request, "target");
        const Errors = if (lists_errors) *const []const anyerror else void;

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

        fn Server(comptime called_as: std.builtin.CallingConvention) type {
            const Called = arity.Function(parameters, Result, called_as);
            return struct {
                const Context = struct { function: if (callee == .bound) *const Called else void, errors: Errors };

                fn serve(context: Context, sent: Sent) Returned {
                    @setEvalBranchQuota(text.quota);
                    @setRuntimeSafety(false);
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
                    const reply = if (replies_in_registers) &own_reply else sent[sent.len - 1];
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
