const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

fn addHere(tally: *lib.Tally, io: std.Io) std.Io.Cancelable!void {
    for (0..100) |_| {
        try tally.mutex.lock(io);
        defer tally.mutex.unlock(io);
        tally.total += 1_000_000;
    }
}

fn block(io: std.Io) std.Io.Cancelable!void {
    return lib.block(io);
}

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    print("{!d} {!d} {!d}\n", .{ lib.sumOfSquares(io, 3, 4), lib.sumOfSquares(io, 3, 400), lib.drain(io) });

    var tally: lib.Tally = .{};
    var rival = try io.concurrent(addHere, .{ &tally, io });
    try lib.addInGroup(io, &tally);
    try rival.await(io);

    var blocked = try io.concurrent(block, .{io});
    print("{d} {!} {!}\n", .{ tally.total, lib.cancelWaiter(io), blocked.cancel(io) });
}
