//! The C signature that carries a call. Few words go in registers, as in a hand-written export.
//! More go behind one pointer, because the self-hosted back end has mis-lowered long signatures.
const std = @import("std");
const arity = @import("arity.zig");
const compat = @import("compat.zig");
const errors = @import("errors.zig");
const loans = @import("bridge/loans.zig");
const text = @import("text.zig");
const wire = @import("wire.zig");

const integer_registers = 6;
const max_words = 8;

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

    const reply_words = wordsOf(Reply, 0);
    const replies_in_registers = reply_words != null and reply_words.?.len <= 2;
    const request_words = fitRegisters(wordsOf(Request, 0), @intFromBool(!replies_in_registers));
    const request_types: []const type = if (request_words) |words| typesOf(words) else &.{*const Request};
    const parameters = request_types ++ if (replies_in_registers) [_]type{} else [_]type{*Reply};
    const Returned = if (Result == noreturn) noreturn else if (replies_in_registers) Registers(reply_words.?) else void;
    const may_forward_unknown = @typeInfo(Result) == .error_union and errors.isOpen(@typeInfo(Result).error_union.error_set) or
        @typeInfo(Result) == .error_set and errors.isOpen(Result);

    return struct {
        pub const Arguments = Tuple;
        pub const Entry = arity.Function(parameters, Returned, .c);
        const Sent = @Tuple(parameters);

        /// Calls the other side.
        pub inline fn call(entry: *const Entry, target: @FieldType(Request, "target"), arguments: Arguments) Result {
            @setEvalBranchQuota(text.quota);
            var paused: loans.Paused = undefined;
            const has_paused = paused.begin();
            var request: Request = undefined;
            request.target = target;
            wire.lower(Arguments, &arguments, &request.arguments);

            var reply: Reply = undefined;
            var sent: Sent = undefined;
            if (request_words) |words| {
                inline for (words, 0..) |word, i| sent[i] = word.in(&request).*;
            } else sent[0] = &request;
            if (!replies_in_registers) sent[sent.len - 1] = &reply;
            const returned = @call(.auto, entry, sent);
            if (replies_in_registers) inline for (reply_words.?, 0..) |word, i| {
                word.in(&reply).* = if (reply_words.?.len == 1) returned else word.narrow(@field(returned, pair_names[i]));
            };

            if (has_paused) paused.end(comptime loans.outlook(Arguments, callee == .pointer));
            const result = wire.lifted(Result, &reply);
            loans.hold(Result, &result, .result);
            return result;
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
                if (request_words) |words| inline for (words, 0..) |word, i| {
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
                const words = reply_words.?;
                return switch (words.len) {
                    0 => {},
                    1 => words[0].in(&reply).*,
                    else => .{ .first = words[0].widen(&reply), .second = words[1].widen(&reply) },
                };
            }
        };
    };
}

/// Always integers: the self-hosted back end cannot return every mixture of words.
const Pair = extern struct { first: u64, second: u64 };
const pair_names = .{ "first", "second" };

fn Registers(comptime words: []const Word) type {
    return switch (words.len) {
        0 => void,
        1 => words[0].type,
        else => Pair,
    };
}

const Word = struct {
    type: type,
    offset: usize,

    inline fn in(comptime word: Word, whole: *anyopaque) *word.type {
        return @ptrCast(@alignCast(@as([*]u8, @ptrCast(whole)) + word.offset));
    }

    inline fn widen(comptime word: Word, whole: *anyopaque) u64 {
        return @as(@Int(.unsigned, @bitSizeOf(word.type)), @bitCast(word.in(whole).*));
    }

    inline fn narrow(comptime word: Word, bits: u64) word.type {
        return @bitCast(@as(@Int(.unsigned, @bitSizeOf(word.type)), @truncate(bits)));
    }
};

/// The scalars that a wire type is made of, or null if they are too many or overlap.
fn wordsOf(comptime W: type, comptime offset: usize) ?[]const Word {
    if (@sizeOf(W) == 0) return &.{};
    if (@sizeOf(W) > 8 * max_words) return null;
    var words: []const Word = &.{};
    switch (@typeInfo(W)) {
        .array => |info| for (0..info.len) |i| {
            words = words ++ (wordsOf(info.child, offset + i * @sizeOf(info.child)) orelse return null);
        },
        .@"struct" => for (compat.fields(W)) |field| {
            words = words ++ (wordsOf(field.type, offset + @offsetOf(W, field.name)) orelse return null);
        },
        .@"union" => return null,
        else => words = &.{.{ .type = W, .offset = offset }},
    }
    return words;
}

fn fitRegisters(comptime all: ?[]const Word, comptime taken: usize) ?[]const Word {
    const words = all orelse return null;
    var integers = taken;
    for (words) |word| integers += @intFromBool(@typeInfo(word.type) != .float);
    return if (integers <= integer_registers and words.len + taken <= max_words) words else null;
}

fn typesOf(comptime words: []const Word) []const type {
    var types: []const type = &.{};
    for (words) |word| types = types ++ .{word.type};
    return types;
}

test "scalars and slices go in registers, and long lists behind a pointer" {
    try std.testing.expect(Convention(fn (u8, f32) i64, .bound).Entry == fn (u32, f32) callconv(.c) u64);
    try std.testing.expect(Convention(fn ([]const u8) void, .bound).Entry == fn (u64, u64) callconv(.c) void);
    try std.testing.expectEqual(1, comptime compat.parameters(Convention(fn ([7]u64) void, .bound).Entry).len);
}
