//! Keeps streams in step. `std.Io` reads and writes a stream's buffer without calling anything, so
//! a proxy borrows its owner's buffer, and settles up whenever control goes to the other side.
const std = @import("std");
const compat = @import("../compat.zig");
const library = @import("../library.zig");
const reader = @import("reader.zig");
const shape = @import("../shape.zig");
const text = @import("../text.zig");
const threads = @import("../threads.zig");
const writer = @import("writer.zig");

pub const Event = enum {
    /// The hold ends, or the other side is about to run.
    settle,
    /// The other side has returned, and the stream still exists.
    carry_on,
    /// It may have been destroyed, and must not be touched unasked.
    doubt,
};

/// A proxy that this thread must settle.
pub const Hold = struct {
    proxy: *anyopaque,
    notify: *const fn (proxy: *anyopaque, event: Event, is_argument: bool) void,
    /// An argument outlives the call that it was passed to. Of a kept stream, nothing is known.
    is_argument: bool,
    is_doubted: bool = false,
    serial: usize = 0,

    fn send(held: Hold, event: Event) void {
        held.notify(held.proxy, event, held.is_argument);
    }
};

const Holds = struct { items: [64]Hold = undefined, len: usize = 0 };
const mine = threads.PerThread(Holds);

/// Only `open` sets this. Where no stream is ever received, the optimizer removes every test of it,
/// which it would not for an atomic. A thread needs to see only its own write.
var has_ever_held = false;
var opened: usize = 0;
var still_open: usize = 0;

pub fn open(new: Hold) void {
    const holds = &mine.value;
    if (!new.is_argument) for (holds.items[0..holds.len]) |*held| {
        if (held.proxy != new.proxy) continue;
        held.is_doubted = false;
        return;
    };
    if (holds.len == holds.items.len) evict();
    if (!has_ever_held) has_ever_held = true;
    holds.items[holds.len] = new;
    holds.items[holds.len].serial = @atomicRmw(usize, &opened, .Add, 1, .monotonic);
    holds.len += 1;
    _ = @atomicRmw(usize, &still_open, .Add, 1, .monotonic);
}

/// Ends the oldest hold. Its stream stays correct: a proxy without a loan asks its owner again.
fn evict() void {
    const holds = &mine.value;
    const oldest = holds.items[0];
    oldest.send(.settle);
    oldest.notify(oldest.proxy, .doubt, false);
    std.mem.copyForwards(Hold, holds.items[0 .. holds.len - 1], holds.items[1..holds.len]);
    holds.len -= 1;
    _ = @atomicRmw(usize, &still_open, .Sub, 1, .monotonic);
}

/// The time spent serving one call.
pub const Scope = struct {
    first_serial: usize,

    pub inline fn begin() Scope {
        return .{ .first_serial = @atomicLoad(usize, &opened, .unordered) };
    }

    pub inline fn end(scope: Scope) void {
        if (@atomicLoad(usize, &opened, .unordered) != scope.first_serial and has_ever_held) leaveSince(scope.first_serial);
    }

    noinline fn leaveSince(first_serial: usize) void {
        @branchHint(.cold);
        const holds = &mine.value;
        while (holds.len > 0 and holds.items[holds.len - 1].serial -% first_serial <= std.math.maxInt(isize)) {
            holds.len -= 1;
            holds.items[holds.len].send(.settle);
            _ = @atomicRmw(usize, &still_open, .Sub, 1, .monotonic);
        }
    }
};

/// What a call to the other side may have done to a stream that was not its argument.
pub const Outlook = enum { alive, unknown, maybe_destroyed };

/// Functions that destroy an object take a pointer to it, or nothing, and no bytes.
pub fn outlook(comptime Arguments: type, comptime is_callback: bool) Outlook {
    if (is_callback) return .alive;
    var found: Outlook = if (compat.fields(Arguments).len == 0) .maybe_destroyed else .unknown;
    for (compat.fields(Arguments)) |argument| if (@typeInfo(argument.type) == .pointer) {
        if (std.meta.Child(argument.type) == u8) return .alive;
        found = .maybe_destroyed;
    };
    return found;
}

pub inline fn anyOpen() bool {
    return has_ever_held and @atomicLoad(usize, &still_open, .unordered) != 0;
}

/// The time spent in a call to the other side. The holds wait here, on the caller's stack, because
/// a call may come back in, and because an `Io` may resume its caller on another thread.
pub const Paused = struct {
    holds: Holds,

    pub noinline fn begin(paused: *Paused) void {
        const holds = &mine.value;
        paused.holds.len = holds.len;
        @memcpy(paused.holds.items[0..holds.len], holds.items[0..holds.len]);
        holds.len = 0;
        for (paused.holds.items[0..paused.holds.len]) |held| held.send(.settle);
    }

    pub noinline fn end(paused: *Paused, after: Outlook) void {
        const holds = &mine.value;
        for (paused.holds.items[0..paused.holds.len]) |*held| {
            if (held.is_argument or (after == .alive and !held.is_doubted)) {
                held.send(.carry_on);
            } else if (after == .maybe_destroyed) {
                held.send(.doubt);
                _ = @atomicRmw(usize, &still_open, .Sub, 1, .monotonic);
                continue;
            } else held.is_doubted = true;
            if (holds.len == holds.items.len) evict();
            holds.items[holds.len] = held.*;
            holds.len += 1;
        }
    }
};

/// Settles and lets go of the streams that this thread keeps, before their binary is unloaded.
pub fn endKept() void {
    if (!anyOpen()) return;
    var paused: Paused = undefined;
    paused.begin();
    paused.end(.maybe_destroyed);
}

pub const Source = enum {
    argument,
    /// A loan ends when the call does, which would race with a thread that the call left writing.
    argument_without_writers,
    behind_argument,
    result,
};

/// How to hold arguments, unless the function is known to look at a writer's buffer.
pub const usual_arguments: Source = if (library.starts_threads) .argument_without_writers else .argument;

/// Takes hold of the streams in a value that has just arrived, and of the readers in what an
/// argument points to. Those may be `undefined`, so only addresses are looked at.
pub inline fn hold(comptime T: type, value: *const T, comptime source: Source) void {
    if (comptime reachesStream(T, source)) holdEach(T, value, source);
}

fn holdEach(comptime T: type, value: *align(1) const T, comptime source: Source) void {
    @setEvalBranchQuota(text.quota);
    @setRuntimeSafety(false);
    if (comptime !reachesStream(T, source)) return;
    if (T == *shape.Reader) return reader.hold(value.*, source);
    if (T == *shape.Writer) return writer.hold(value.*);
    switch (@typeInfo(T)) {
        .pointer => |info| holdEach(info.child, value.*, .behind_argument),
        .optional => if (value.*) |payload| holdEach(@TypeOf(payload), &payload, source),
        .error_union => if (value.*) |payload| holdEach(@TypeOf(payload), &payload, source) else |_| {},
        .array => |info| for (value) |*element| holdEach(info.child, element, source),
        .@"struct" => inline for (comptime compat.fields(T)) |field| {
            if (comptime follows(T, field.type, source)) holdEach(field.type, &@field(value, field.name), source);
        },
        .@"union" => |info| inline for (comptime compat.fields(T)) |field| {
            if (comptime !follows(T, field.type, source)) continue;
            if (@intFromEnum(@as(info.tag_type.?, value.*)) == @intFromEnum(@field(info.tag_type.?, field.name))) {
                const payload = @field(value.*, field.name);
                holdEach(field.type, &payload, source);
            }
        },
        else => comptime unreachable,
    }
}

/// A pointer is followed only if it is an argument itself: one in a field may be `undefined`.
fn follows(comptime Parent: type, comptime T: type, comptime source: Source) bool {
    const is_argument_list = @typeInfo(Parent) == .@"struct" and @typeInfo(Parent).@"struct".is_tuple;
    const Pointer = if (@typeInfo(T) == .optional) std.meta.Child(T) else T;
    if (!is_argument_list and @typeInfo(Pointer) == .pointer and !shape.isStream(std.meta.Child(Pointer))) return false;
    return reachesStream(T, source);
}

fn reachesStream(comptime T: type, comptime source: Source) bool {
    if (T == *shape.Reader) return true;
    if (T == *shape.Writer) return source == .argument and threads.has_os;
    if (shape.isSealed(T)) return false;
    return switch (@typeInfo(T)) {
        .pointer => |info| (source == .argument or source == .argument_without_writers) and info.size == .one and reachesStream(info.child, .behind_argument),
        inline .optional, .array => |info| reachesStream(info.child, source),
        .error_union => |info| reachesStream(info.payload, source),
        inline .@"struct", .@"union" => |info| {
            if (@typeInfo(T) == .@"union" and info.tag_type == null) return false;
            for (compat.fields(T)) |field| if (!field.is_comptime and follows(T, field.type, source)) return true;
            return false;
        },
        else => false,
    };
}
