//! The C signature that carries a call, and both of its ends.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("compat.zig");
const errors = @import("errors.zig");
const loans = @import("bridge/loans.zig");
const text = @import("text.zig");
const wire = @import("wire.zig");
const words = @import("words.zig");

/// `Function` with nothing but its parameter and result types.
pub fn Signature(comptime Function: type, comptime Result: type) type {
    if (@typeInfo(Function).@"fn".is_generic or compat.functionAttributes(Function).varargs) return Function;
    return arity.Function(compat.parameters(Function), Result, .auto);
}

pub fn ResultOf(comptime Function: type) type {
    return @typeInfo(Function).@"fn".return_type orelse void;
}

pub const Callee = enum {
    /// A function with a symbol of its own.
    bound,
    /// One of many behind one entry point, which is told the function's address.
    pointer,
};

fn RequestOf(comptime Arguments: type, comptime Target: type) type {
    return extern struct { arguments: Arguments, target: Target };
}

pub fn Convention(comptime Function: type, comptime callee: Callee) type {
    const Tuple = @Tuple(compat.parameters(Function));
    const Result = ResultOf(Function);
    const Request = RequestOf(wire.Wire(Tuple), if (callee == .pointer) usize else void);
    const Reply = wire.Wire(Result);

    const reply_words = words.of(Reply, 0);
    const replies_in_registers = reply_words != null and reply_words.?.len <= 2;
    const request_words = words.ofRequest(Request, @intFromBool(!replies_in_registers));
    const request_types: []const type = if (request_words) |list| words.types(list) else &.{*const Request};
    const parameters = request_types ++ if (replies_in_registers) [_]type{} else [_]type{*Reply};
    const Registers = words.Registers(if (replies_in_registers) reply_words.? else &.{});
    const Returned = if (Result == noreturn) noreturn else Registers.Returned;
    const may_forward_unknown = @typeInfo(Result) == .error_union and errors.isOpen(@typeInfo(Result).error_union.error_set) or
        @typeInfo(Result) == .error_set and errors.isOpen(Result);

    return struct {
        pub const Arguments = Tuple;
        pub const Entry = arity.Function(parameters, Returned, .c);
        const Sent = @Tuple(parameters);

        /// Calls the other side.
        pub inline fn call(entry: *const Entry, target: @FieldType(Request, "target"), arguments: Arguments) Result {
            @setEvalBranchQuota(text.quota);
            var request: Request = undefined;
            request.target = target;
            wire.lower(Arguments, &arguments, &request.arguments);

            var reply: Reply = undefined;
            var sent: Sent = undefined;
            if (request_words) |list| {
                inline for (list, 0..) |word, i| sent[i] = word.in(&request).*;
            } else sent[0] = &request;
            if (!replies_in_registers) sent[sent.len - 1] = &reply;
            Registers.store(&reply, if (loans.anyOpen()) @call(.never_inline, sendPaused, .{ entry, sent }) else @call(.auto, entry, sent));

            const result = wire.lifted(Result, &reply);
            loans.hold(Result, &result, .result);
            return result;
        }

        fn sendPaused(entry: *const Entry, sent: Sent) Returned {
            @branchHint(.cold);
            @setEvalBranchQuota(text.quota);
            var paused: loans.Paused = undefined;
            paused.begin();
            defer paused.end(comptime loans.outlook(Arguments, callee == .pointer));
            return @call(.auto, entry, sent);
        }

        /// The C function that serves calls to `function`.
        pub fn entryFor(comptime function: anytype, comptime holding: loans.Source) *const Entry {
            const called_as = compat.functionAttributes(@TypeOf(function)).@"callconv";
            const Own = arity.Function(compat.parameters(Function), ResultOf(@TypeOf(function)), called_as);
            const Called = arity.Function(compat.parameters(Function), Result, called_as);
            // The cast drops `noalias`. The coercion widens an inferred error set to the one that the API lists.
            const pointer: *const Called = @as(*const Own, @ptrCast(&function));
            return arity.define(parameters, Returned, .c, Server(Called, holding).serve, pointer);
        }

        /// The C function that serves calls to whichever function a request names.
        pub const entry_for_any = arity.define(parameters, Returned, .c, Server(Function, loans.usual_arguments).serve, {});

        fn Server(comptime Called: type, comptime holding: loans.Source) type {
            return struct {
                fn serve(function: if (callee == .bound) *const Called else void, sent: Sent) Returned {
                    @setEvalBranchQuota(text.quota);
                    var gathered: Request = undefined;
                    if (request_words) |list| inline for (list, 0..) |word, i| {
                        word.in(&gathered).* = sent[i];
                    };
                    const request: *const Request = if (request_words == null) sent[0] else &gathered;
                    const streams: loans.Scope = .begin();
                    const unknown = if (may_forward_unknown) errors.Passage.begin() else {};
                    defer if (may_forward_unknown) unknown.end();
                    const arguments = wire.lifted(Arguments, &request.arguments);
                    loans.hold(Arguments, &arguments, holding);

                    const called: *const Called = if (callee == .bound) function else @ptrFromInt(request.target);
                    const result = @call(.auto, called, arguments);

                    streams.end();
                    if (!replies_in_registers) return wire.lower(Result, &result, sent[sent.len - 1]);
                    var reply: Reply = undefined;
                    wire.lower(Result, &result, &reply);
                    return Registers.load(&reply);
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
