//! Files, folders, clocks, randomness and sockets, through the caller's `Io`.
//! @api(all)
const std = @import("std");
const Io = std.Io;

pub fn writeLines(io: Io, dir: Io.Dir, path: []const u8, count: usize) !u64 {
    const file = try dir.createFile(io, path, .{ .exclusive = true });
    defer file.close(io);
    var buffer: [16]u8 = undefined;
    var writer = file.writerStreaming(io, &buffer);
    for (0..count) |line| try writer.interface.print("line {d}\n", .{line});
    try writer.interface.flush();
    return (try file.stat(io)).size;
}

/// A file reader of the library streams into a writer of the caller.
pub fn send(io: Io, file: Io.File, out: *Io.Writer) !usize {
    var buffer: [16]u8 = undefined;
    var reader = file.reader(io, &buffer);
    return out.sendFileAll(&reader, .unlimited);
}

pub fn countEntries(io: Io, path: []const u8) !usize {
    var dir = try Io.Dir.cwd().openDir(io, path, .{ .iterate = true });
    defer dir.close(io);
    var entries = dir.iterate();
    var count: usize = 0;
    while (try entries.next(io)) |_| count += 1;
    return count;
}

pub fn nap(io: Io, duration: Io.Duration) Io.Cancelable!Io.Timestamp {
    try io.sleep(duration, .awake);
    return Io.Clock.awake.now(io);
}

pub fn tokens(io: Io) ![2][16]u8 {
    var result: [2][16]u8 = @splat(@splat(0));
    io.random(&result[0]);
    try io.randomSecure(&result[1]);
    return result;
}

/// Listens on a free loopback port, connects to it, and passes a line through.
pub fn echo(io: Io, line: []const u8, out: *Io.Writer) !void {
    const loopback: Io.net.IpAddress = .{ .ip4 = .loopback(0) };
    var server = try loopback.listen(io, .{});
    defer server.deinit(io);
    const client = try server.socket.address.connect(io, .{ .mode = .stream });
    defer client.close(io);
    const accepted = try server.accept(io);
    defer accepted.close(io);

    var writer = client.writer(io, &.{});
    try writer.interface.print("{s} SECRET\n", .{line});
    var buffer: [64]u8 = undefined;
    var reader = accepted.reader(io, &buffer);
    try out.writeAll(try reader.interface.takeDelimiterInclusive('\n'));
}

pub fn datagram(io: Io, data: []const u8, buffer: []u8) ![]u8 {
    const loopback: Io.net.IpAddress = .{ .ip4 = .loopback(0) };
    const socket = try loopback.bind(io, .{ .mode = .dgram });
    defer socket.close(io);
    try socket.send(io, &socket.address, data);
    return (try socket.receive(io, buffer)).data;
}
