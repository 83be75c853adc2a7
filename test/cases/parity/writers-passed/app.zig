const std = @import("std");
const print = std.debug.print;
const Writer = std.Io.Writer;
const lib = @import("lib");

/// Takes at most three bytes at a time, as a slow socket would.
const Trickle = struct {
    writer: Writer,
    bytes: [256]u8 = undefined,
    len: usize = 0,

    fn drain(writer: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        const trickle: *Trickle = @fieldParentPtr("writer", writer);
        if (writer.end > 0) return writer.consume(trickle.take(writer.buffered()));
        for (data, 1..) |part, n| {
            if (part.len > 0 and (n < data.len or splat > 0)) return trickle.take(part);
        }
        return 0;
    }
    fn take(trickle: *Trickle, bytes: []const u8) usize {
        const n = @min(3, bytes.len);
        @memcpy(trickle.bytes[trickle.len..][0..n], bytes[0..n]);
        trickle.len += n;
        return n;
    }
};

var current: *Writer = undefined;

fn throughBoth(given: *Writer) Writer.Error!void {
    try given.writeAll("given ");
    try current.writeAll("own ");
    try lib.alternate(given, null);
}

fn exercise(writer: *Writer) !void {
    current = writer;
    try writer.writeAll("start ");
    try lib.wrap(writer, throughBoth);
    if (writer.buffer.len >= 8) try lib.inPlace(writer);
    try lib.vectors(writer);
    try lib.alternate(writer, writer);
    try lib.same(writer).writeAll(if (lib.same(writer) == writer) " same" else " another");
    try lib.flushed(writer, " end");
}

pub fn main() !void {
    for ([_]usize{ 0, 1, 8, 64 }) |size| {
        var buffer: [64]u8 = undefined;
        var trickle: Trickle = .{ .writer = .{ .vtable = &.{ .drain = Trickle.drain }, .buffer = buffer[0..size] } };
        try exercise(&trickle.writer);
        print("{s} {d}\n", .{ trickle.bytes[0..trickle.len], trickle.writer.end });
    }

    var growing: Writer.Allocating = .init(std.heap.c_allocator);
    defer growing.deinit();
    try exercise(&growing.writer);
    var failing: Writer = .failing;
    print("{s} {!}\n", .{ growing.written(), lib.flushed(&failing, "x") });

    const buffers = try std.heap.c_allocator.alloc([8]u8, 5000);
    const writers = try std.heap.c_allocator.alloc(Writer, buffers.len);
    var total: usize = 0;
    for (writers, buffers) |*writer, *buffer| {
        writer.* = .fixed(buffer);
        try lib.alternate(writer, null);
        total += writer.end;
    }
    print("{d}\n", .{total});
}
