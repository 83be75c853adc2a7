//! The caller's `Io` runs functions of the library.
//! @api(all)
const std = @import("std");
const Io = std.Io;

pub const Tally = struct {
    mutex: Io.Mutex = .init,
    total: u64 = 0,

    pub fn add(tally: *Tally, io: Io, amount: u64) Io.Cancelable!void {
        for (0..100) |_| {
            try tally.mutex.lock(io);
            defer tally.mutex.unlock(io);
            tally.total += amount;
        }
    }
};

fn square(n: u64) error{TooBig}!u128 {
    return if (n > 100) error.TooBig else n * n;
}

fn produce(io: Io, queue: *Io.Queue(u32)) void {
    defer queue.close(io);
    for (1..20) |n| queue.putOne(io, @intCast(n)) catch return;
}

fn waitForever(io: Io) Io.Cancelable!void {
    var never: Io.Event = .unset;
    try never.wait(io);
}

pub fn sumOfSquares(io: Io, a: u64, b: u64) error{TooBig}!u128 {
    var first = io.async(square, .{a});
    var second = io.async(square, .{b});
    const results = .{ first.await(io), second.await(io) };
    return try results[0] + try results[1];
}

pub fn drain(io: Io) Io.ConcurrentError!u32 {
    var slots: [2]u32 = undefined;
    var queue: Io.Queue(u32) = .init(&slots);
    var producer = try io.concurrent(produce, .{ io, &queue });
    defer producer.await(io);
    var total: u32 = "SECRET".len;
    while (queue.getOne(io)) |n| total += n else |_| return total;
}

pub fn addInGroup(io: Io, tally: *Tally) !void {
    var group: Io.Group = .init;
    defer group.cancel(io);
    for (1..4) |amount| group.async(io, Tally.add, .{ tally, io, amount });
    try group.concurrent(io, Tally.add, .{ tally, io, 1000 });
    try group.await(io);
}

pub fn cancelWaiter(io: Io) !void {
    var waiter = try io.concurrent(waitForever, .{io});
    return waiter.cancel(io);
}

/// Returns only when the caller cancels the task that it runs in.
pub fn block(io: Io) Io.Cancelable!void {
    return waitForever(io);
}
