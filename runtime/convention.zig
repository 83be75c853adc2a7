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
    @setEvalBranchQuota(text.quota);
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

pub fn Convention(comptime Function: type, comptime callee: Callee) type {
    @setEvalBranchQuota(text.quota);
    const Tuple = @Tuple(compat.parameters(Function));
    const Result = ResultOf(Function);
    const Request = extern struct { arguments: wire.Wire(Tuple), target: if (callee == .pointer) usize else void };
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
            var paused: loans.Paused = undefined;
            paused.begin();
            defer paused.end(comptime loans.outlook(Arguments, callee == .pointer));
            return @call(.auto, entry, sent);
        }

        /// The C function that serves calls to `function`, or to whichever a request names.
        pub fn entryFor(comptime function: anytype) *const Entry {
            return arity.define(parameters, Returned, .c, struct {
                pub inline fn run(sent: Sent) Returned {
                    @setEvalBranchQuota(text.quota);
                    var scope: Scope = undefined;
                    scope.begin(&sent);
                    const called = if (callee == .bound) function else @as(*const Function, @ptrFromInt(scope.target));
                    const result: Result = @call(.auto, called, scope.arguments);
                    return scope.end(&result, &sent);
                }
            });
        }

        /// All of serving a call that does not depend on the function, so that it is compiled once.
        const Scope = struct {
            arguments: Arguments,
            target: @FieldType(Request, "target"),
            streams: loans.Scope,
            unknown: if (may_forward_unknown) errors.Passage else void,

            fn begin(scope: *Scope, sent: *const Sent) void {
                @setEvalBranchQuota(text.quota);
                var gathered: Request = undefined;
                if (request_words) |list| inline for (list, 0..) |word, i| {
                    word.in(&gathered).* = sent[i];
                };
                const request: *const Request = if (request_words == null) sent[0] else &gathered;
                scope.target = request.target;
                scope.streams = .begin();
                if (may_forward_unknown) scope.unknown = .begin();
                wire.lift(Arguments, &request.arguments, &scope.arguments);
                loans.hold(Arguments, &scope.arguments, .argument);
            }

            fn end(scope: *const Scope, result: *const Result, sent: *const Sent) Returned {
                scope.streams.end();
                defer if (may_forward_unknown) scope.unknown.end();
                if (!replies_in_registers) return wire.lower(Result, result, sent[sent.len - 1]);
                var reply: Reply = undefined;
                wire.lower(Result, result, &reply);
                return Registers.load(&reply);
            }
        };
    };
}

test "scalars and slices go in registers, and long lists behind a pointer" {
    try std.testing.expect(Convention(fn (u8, f32) i64, .bound).Entry == fn (u32, f32) callconv(.c) u64);
    try std.testing.expect(Convention(fn ([]const u8) void, .bound).Entry == fn (u64, u64) callconv(.c) void);
    try std.testing.expectEqual(1, comptime compat.parameters(Convention(fn ([7]u64) void, .bound).Entry).len);
}
