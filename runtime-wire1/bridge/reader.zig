//! `*std.Io.Reader`. A proxy reads from its owner's buffer with a position of its own, and the two
//! positions are brought together whenever control crosses.
const std = @import("std");
const loans = @import("loans.zig");
const owner = @import("owner.zig");
const proxies = @import("proxies.zig");
const SpinLock = @import("../threads.zig").SpinLock;
const writer = @import("writer.zig");

const Limit = std.Io.Limit;
const Reader = std.Io.Reader;
const Proxies = proxies.Proxies(Proxy);

pub fn lower(reader: *Reader) owner.Handle {
    const proxy = Proxy.of(reader) orelse return .{ .bridge = &home.bridge, .address = @intFromPtr(reader) };
    proxy.push();
    return proxy.remote;
}

pub fn lift(handle: owner.Handle) *Reader {
    return if (handle.isHome()) @ptrFromInt(handle.address) else &Proxies.get(handle).interface;
}

pub fn hold(reader: *Reader, comptime source: loans.Source) void {
    const proxy = Proxy.of(reader) orelse return;
    proxy.lock.lock();
    if (proxy.users == 0) {
        // A reader that has just crossed may be a new one at an old address.
        if (source == .behind_argument and std.meta.eql(proxy.ownersPosition(), proxy.agreed)) proxy.push();
        proxy.pull();
    }
    proxy.users += @intFromBool(source != .result);
    proxy.lock.unlock();
    loans.open(.{ .proxy = proxy, .notify = Proxy.notify, .is_argument = source != .result });
}

const Position = extern struct {
    buffer: usize,
    capacity: usize,
    seek: usize,
    end: usize,

    fn of(reader: *const Reader) Position {
        const buffer = if (reader.buffer.len == 0) 1 else @intFromPtr(reader.buffer.ptr);
        return .{ .buffer = buffer, .capacity = reader.buffer.len, .seek = reader.seek, .end = reader.end };
    }

    fn apply(position: Position, reader: *Reader) void {
        reader.buffer = @as([*]u8, @ptrFromInt(position.buffer))[0..position.capacity];
        reader.seek = position.seek;
        reader.end = position.end;
    }
};

/// A count of bytes, or one of the errors at the top of the range.
const Outcome = enum(usize) {
    read_failed = std.math.maxInt(usize),
    write_failed = std.math.maxInt(usize) - 1,
    end_of_stream = std.math.maxInt(usize) - 2,
    _,

    fn of(result: Reader.StreamError!usize) Outcome {
        return @enumFromInt(result catch |err| return switch (err) {
            error.ReadFailed => .read_failed,
            error.WriteFailed => .write_failed,
            error.EndOfStream => .end_of_stream,
        });
    }

    fn count(outcome: Outcome) Reader.Error!usize {
        return switch (outcome) {
            .read_failed, .write_failed => error.ReadFailed,
            .end_of_stream => error.EndOfStream,
            _ => @intFromEnum(outcome),
        };
    }
};

const Operations = extern struct {
    tell: *const fn (usize, *Position) callconv(.c) void,
    move: *const fn (usize, *const Position) callconv(.c) void,
    stream: *const fn (usize, *const owner.Handle, Limit) callconv(.c) Outcome,
    discard: *const fn (usize, Limit) callconv(.c) Outcome,
    readVec: *const fn (usize, [*][]u8, usize) callconv(.c) Outcome,
    rebase: *const fn (usize, usize) callconv(.c) Outcome,
};

/// The side that owns the reader.
const home = struct {
    const bridge: owner.Bridge = .{
        .owner = &owner.here,
        .code = &Operations{ .tell = tell, .move = move, .stream = stream, .discard = discard, .readVec = readVec, .rebase = rebase },
    };

    fn tell(address: usize, position: *Position) callconv(.c) void {
        position.* = .of(@ptrFromInt(address));
    }

    fn move(address: usize, position: *const Position) callconv(.c) void {
        position.apply(@ptrFromInt(address));
    }

    fn stream(address: usize, sink: *const owner.Handle, limit: Limit) callconv(.c) Outcome {
        const reader: *Reader = @ptrFromInt(address);
        const scope: loans.Scope = .begin();
        defer scope.end();
        const to = writer.lift(sink.*);
        writer.hold(to);
        return .of(reader.vtable.stream(reader, to, limit));
    }

    fn discard(address: usize, limit: Limit) callconv(.c) Outcome {
        const reader: *Reader = @ptrFromInt(address);
        return .of(reader.vtable.discard(reader, limit));
    }

    fn readVec(address: usize, data: [*][]u8, count: usize) callconv(.c) Outcome {
        const reader: *Reader = @ptrFromInt(address);
        // A proxy that had let go of its position could not tell that it had to make room first.
        if (data[0].len == 0 and reader.end == reader.buffer.len and reader.seek > 0 and reader.seek < reader.end) {
            reader.rebase(reader.bufferedLen() + 1) catch |err| return .of(err);
        }
        return .of(reader.vtable.readVec(reader, data[0..count]));
    }

    fn rebase(address: usize, capacity: usize) callconv(.c) Outcome {
        @as(*Reader, @ptrFromInt(address)).rebase(capacity) catch |err| return .of(err);
        return .of(0);
    }
};

const Proxy = struct {
    remote: owner.Handle,
    interface: Reader = .{
        .vtable = &.{ .stream = stream, .discard = discard, .readVec = readVec, .rebase = rebase },
        .buffer = &.{},
        .seek = 0,
        .end = 0,
    },
    /// Where both sides stood when they were last brought together.
    agreed: Position = .{ .buffer = 1, .capacity = 0, .seek = 0, .end = 0 },
    /// Whether it has let go of its position and looks empty, so that the next read asks the owner.
    is_blank: bool = true,
    /// Calls that have it as an argument, and reads in progress.
    users: usize = 0,
    lock: SpinLock = .{},

    fn of(reader: *Reader) ?*Proxy {
        return if (Proxies.contains(@intFromPtr(reader))) @alignCast(@fieldParentPtr("interface", reader)) else null;
    }

    fn operations(proxy: *const Proxy) *const Operations {
        return @ptrCast(@alignCast(proxy.remote.bridge.?.code));
    }

    fn ownersPosition(proxy: *const Proxy) Position {
        var position: Position = undefined;
        proxy.operations().tell(proxy.remote.address, &position);
        return position;
    }

    fn pull(proxy: *Proxy) void {
        proxy.agreed = proxy.ownersPosition();
        proxy.agreed.apply(&proxy.interface);
        proxy.is_blank = false;
    }

    fn hasMoved(proxy: *const Proxy) bool {
        return !proxy.is_blank and !std.meta.eql(Position.of(&proxy.interface), proxy.agreed);
    }

    /// Leaves the owner untouched unless something was read, since it may be gone.
    fn push(proxy: *Proxy) void {
        if (!proxy.hasMoved()) return;
        if (!std.meta.eql(proxy.ownersPosition(), proxy.agreed)) @panic("zig-apigen: a kept `*Reader` was read on " ++
            "both sides of the library boundary. Keep it in a value that is passed to each call, or read it on one side only.");
        proxy.agreed = .of(&proxy.interface);
        proxy.operations().move(proxy.remote.address, &proxy.agreed);
    }

    fn notify(erased: *anyopaque, event: loans.Event, is_argument: bool) void {
        const proxy: *Proxy = @ptrCast(@alignCast(erased));
        proxy.lock.lock();
        defer proxy.lock.unlock();
        if (event == .settle) proxy.users -= @intFromBool(is_argument);
        defer proxy.users += @intFromBool(is_argument and event == .carry_on);
        if (proxy.users == 0) switch (event) {
            // If a kept reader's owner has moved too, it is most likely gone. A later read will tell.
            .settle => if (is_argument or (proxy.hasMoved() and std.meta.eql(proxy.ownersPosition(), proxy.agreed))) proxy.push(),
            .carry_on => if (!proxy.hasMoved()) proxy.pull(),
            .doubt => {
                proxy.is_blank = true;
                proxy.interface.seek = 0;
                proxy.interface.end = 0;
            },
        };
    }

    /// Starts a call to the owner. Returns null if catching up has found bytes, so that none is needed.
    fn begin(reader: *Reader) ?*Proxy {
        const proxy: *Proxy = @alignCast(@fieldParentPtr("interface", reader));
        loans.open(.{ .proxy = proxy, .notify = notify, .is_argument = false });
        proxy.lock.lock();
        defer proxy.lock.unlock();
        const buffered = reader.bufferedLen();
        proxy.push();
        proxy.pull();
        if (reader.bufferedLen() > buffered) return null;
        proxy.users += 1;
        return proxy;
    }

    fn end(proxy: *Proxy) void {
        proxy.lock.lock();
        defer proxy.lock.unlock();
        proxy.pull();
        proxy.users -= 1;
    }

    fn stream(reader: *Reader, sink: *std.Io.Writer, limit: Limit) Reader.StreamError!usize {
        const proxy = begin(reader) orelse return 0;
        defer proxy.end();
        var paused: loans.Paused = undefined;
        paused.begin();
        defer paused.end(.alive);
        const outcome = proxy.operations().stream(proxy.remote.address, &writer.lower(sink), limit);
        return if (outcome == .write_failed) error.WriteFailed else outcome.count();
    }

    fn discard(reader: *Reader, limit: Limit) Reader.Error!usize {
        const proxy = begin(reader) orelse return 0;
        defer proxy.end();
        return proxy.operations().discard(proxy.remote.address, limit).count();
    }

    fn readVec(reader: *Reader, data: [][]u8) Reader.Error!usize {
        const proxy = begin(reader) orelse return 0;
        defer proxy.end();
        return proxy.operations().readVec(proxy.remote.address, data.ptr, data.len).count();
    }

    fn rebase(reader: *Reader, capacity: usize) Reader.RebaseError!void {
        const proxy = begin(reader) orelse return reader.rebase(capacity);
        defer proxy.end();
        _ = try proxy.operations().rebase(proxy.remote.address, capacity).count();
    }
};
