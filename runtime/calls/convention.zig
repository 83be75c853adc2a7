//! The C signature that carries a call, and both of its ends.
const std = @import("std");
const builtin = @import("builtin");
const arity = @import("arity.zig");
const compat = @import("../base/compat.zig");
const entries = @import("entries.zig");
const erasure = @import("erasure.zig");
const error_traces = @import("../process/error_traces.zig");
const errors = @import("errors.zig");
const foreign_errors = @import("foreign_errors.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const linked = @import("../process/linked.zig");
const scratch = @import("scratch.zig");
const stand_ins = @import("stand_ins.zig");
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
    const Shared = Marshalling(
        erasure.parameters(compat.parameters(Function)),
        erasure.Result(Result),
        erasure.listedErrors(Result) != null,
        callee,
    );
    return struct {
        pub const Arguments = @Tuple(compat.parameters(Function));
        pub const Entry = Shared.Entry;

        /// Calls the other side.
        pub inline fn call(entry: *const Entry, target: Shared.Target, arguments: *const Arguments) Result {
            return (comptime Shared.sender(Arguments, Result))(
                entry,
                target,
                comptime erasure.listedErrors(Result) orelse {},
                arguments,
            );
        }

        /// The C function that serves calls to `function`, or with null to whichever function a request names.
        pub fn entryFor(comptime function: anytype) *const anyopaque {
            if (@TypeOf(function) == @TypeOf(null)) {
                return Shared.Server(.auto).entryFor({}, erasure.listedErrors(Result) orelse {});
            }
            return Shared.Server(compat.functionAttributes(@TypeOf(function)).@"callconv").entryFor(
                @ptrCast(&function),
                erasure.listedErrors(Result) orelse {},
            );
        }
    };
}

/// The marshalling code of a bound function. An API can have thousands, and a `Convention` for each would compile slowly.
pub fn Bound(comptime parameters: []const type, comptime Result: type) type {
    return ErasedBound(erasure.parameters(parameters), erasure.Result(Result), erasure.listedErrors(Result) != null);
}

fn ErasedBound(comptime parameters: []const type, comptime Result: type, comptime lists_errors: bool) type {
    return incremental.once(Marshalling, .{ parameters, Result, lists_errors, Callee.bound });
}

fn RequestOf(comptime Arguments: type, comptime Target: type) type {
    return extern struct { arguments: Arguments, target: Target };
}

/// With `lists_errors`, the result's error set has been erased, and each call is given its members.
fn Marshalling(
    comptime parameters: []const type,
    comptime Result: type,
    comptime lists_errors: bool,
    comptime callee: Callee,
) type {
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
    const has_trace = builtin.have_error_return_tracing and
        (lists_errors or @typeInfo(Result) == .error_union and may_forward_unknown);

    return struct {
        const c_parameters: []const type = request_types ++ if (replies_in_registers) [_]type{} else [_]type{*Reply};
        const Returned = if (Result == noreturn) noreturn else Registers.Returned;
        pub const Entry = arity.Function(c_parameters, Returned, .c);
        const Sent = @Tuple(c_parameters);
        const Target = @FieldType(Request, "target");
        const Errors = if (lists_errors) *const []const anyerror else void;

        /// `send`, for the types that were erased.
        pub fn sender(
            comptime Given: type,
            comptime Wanted: type,
        ) *const fn (*const Entry, Target, Errors, *const Given) Wanted {
            return @ptrCast(&send);
        }

        fn send(entry: *const Entry, target: Target, listed: Errors, arguments: *const Arguments) Result {
            @setEvalBranchQuota(text.quota);
            @setRuntimeSafety(false);
            if (callee == .bound and linked.starts_at_first_call and !stand_ins.are_used) linked.startOnce();
            const called = if (callee == .bound and stand_ins.are_used) stand_ins.prepare(entry) else entry;
            var request_room: scratch.Room(Request) = undefined;
            const request = scratch.take(Request, &request_room);
            defer scratch.release(Request, request);
            request.target = target;
            wire.lower(Arguments, arguments, &request.arguments);

            var reply_room: scratch.Room(Reply) = undefined;
            const reply = scratch.take(Reply, &reply_room);
            defer scratch.release(Reply, reply);
            var sent: Sent = undefined;
            if (request_words) |list| {
                inline for (list, 0..) |word, i| sent[i] = word.in(request).*;
            } else sent[0] = request;
            if (!replies_in_registers) sent[sent.len - 1] = reply;
            Registers.store(reply, @call(.auto, called, sent));
            if (library.has_vtables) library.parts.watch.arrive();

            if (has_trace and reply.tag != 0) {
                error_traces.collect(@errorReturnTrace(), if (callee == .bound) error_traces.bound else target);
            }
            if (lists_errors and reply.tag != 0) return listed.*[reply.tag - 1];
            if (Payload == noreturn) unreachable;
            const payload = if (lists_errors) &reply.payload else reply;
            if (comptime !scratch.isLarge(Payload)) return wire.lifted(Payload, payload);
            var result_room: scratch.Room(Result) = undefined;
            const result = scratch.take(Result, &result_room);
            defer scratch.release(Result, result);
            wire.lift(Payload, payload, if (lists_errors) wire.emptyPayload(Result, result) else result);
            return result.*;
        }

        pub fn Server(comptime called_as: std.builtin.CallingConvention) type {
            const Called = arity.Function(parameters, Result, called_as);
            return struct {
                const Function = if (callee == .bound) *const Called else void;
                const Context = struct { function: Function, errors: Errors };
                const given = c_parameters ++ [1]type{*const anyopaque};
                const needs_room = scratch.has_spare_stacks and Result != noreturn and
                    (scratch.isLarge(Request) or scratch.isLarge(Reply));
                const shared = arity.define(given, Returned, .auto, if (needs_room) serveOnSpareStack else serve, {});

                pub fn entryFor(comptime function: Function, comptime listed: Errors) *const anyopaque {
                    return entries.define(c_parameters, Returned, shared, &Context{ .function = function, .errors = listed });
                }

                fn serveOnSpareStack(_: void, sent: @Tuple(given)) Returned {
                    const Call = struct {
                        sent: @Tuple(given),
                        returned: Returned = undefined,

                        fn run(erased: *anyopaque) callconv(.c) void {
                            const self: *@This() = @ptrCast(@alignCast(erased));
                            self.returned = serve({}, self.sent);
                        }
                    };
                    var call: Call = .{ .sent = sent };
                    scratch.onSpareStack(@sizeOf(Request) + @sizeOf(Reply), &Call.run, &call);
                    return call.returned;
                }

                inline fn serve(_: void, sent: @Tuple(given)) Returned {
                    @setEvalBranchQuota(text.quota);
                    @setRuntimeSafety(false);
                    const context: *const Context = @ptrCast(@alignCast(sent[c_parameters.len]));
                    if (library.has_vtables) library.parts.watch.arrive();
                    var gathered: if (request_words == null) void else Request = undefined;
                    if (request_words) |list| inline for (list, 0..) |word, i| {
                        word.in(&gathered).* = sent[i];
                    };
                    const request: *const Request = if (request_words == null) sent[0] else &gathered;
                    const unknown = if (may_forward_unknown) foreign_errors.Call.begin() else {};
                    defer if (may_forward_unknown) unknown.end();

                    const called: *const Called = if (callee == .bound) context.function else @ptrFromInt(request.target);
                    var arguments_room: scratch.Room(Arguments) = undefined;
                    const arguments = scratch.take(Arguments, &arguments_room);
                    defer scratch.release(Arguments, arguments);
                    wire.lift(Arguments, &request.arguments, arguments);
                    const result = @call(.auto, called, arguments.*);
                    if (has_trace) {
                        if (result) |_| {} else |_| error_traces.leave(
                            @errorReturnTrace(),
                            if (callee == .bound) error_traces.bound else request.target,
                        );
                    }

                    var own_reply: if (replies_in_registers) Reply else void = undefined;
                    const reply = if (replies_in_registers) &own_reply else sent[c_parameters.len - 1];
                    if (!lists_errors) {
                        wire.lower(Result, &result, reply);
                    } else if (result) |*payload| {
                        reply.tag = 0;
                        wire.lower(Payload, payload, &reply.payload);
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
