const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const dir = try std.Io.Dir.cwd().createDirPathOpen(io, "notes", .{});
    defer dir.close(io);
    print("{!d} {!d}\n", .{ lib.writeLines(io, dir, "a.txt", 5), lib.writeLines(io, dir, "a.txt", 5) });
    print("{!d} {!d}\n", .{ lib.countEntries(io, "notes"), lib.countEntries(io, "notes/a.txt") });

    var buffer: [32]u8 = undefined;
    var stdout = std.Io.File.stdout().writerStreaming(io, &buffer);
    const file = try dir.openFile(io, "a.txt", .{});
    defer file.close(io);
    try stdout.interface.writeAll("before\n");
    print("{!d}\n", .{lib.send(io, file, &stdout.interface)});
    try lib.echo(io, "over loopback", &stdout.interface);
    try stdout.interface.flush();
    print("{!s}\n", .{lib.datagram(io, "datagram", &buffer)});

    // The library's reading of the clock lies between two of the consumer's.
    const before = std.Io.Clock.awake.now(io);
    const during = try lib.nap(io, .fromMilliseconds(1));
    print("{} {}\n", .{ before.nanoseconds < during.nanoseconds, during.nanoseconds <= std.Io.Clock.awake.now(io).nanoseconds });

    for (try lib.tokens(io)) |token| print("{}\n", .{std.mem.allEqual(u8, &token, 0)});
}
