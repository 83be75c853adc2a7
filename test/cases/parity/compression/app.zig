const std = @import("std");
const Writer = std.Io.Writer;
const lib = @import("lib");

pub fn main() !void {
    const gpa = std.heap.c_allocator;
    var text: Writer.Allocating = .init(gpa);
    for (0..5000) |i| try text.writer.print("{d} ", .{i * i % 997});

    var packet: Writer.Allocating = try .initCapacity(gpa, 16);
    try packet.writer.writeAll("head");
    try lib.compress(text.written(), &packet.writer);
    try packet.writer.writeAll("tail");

    var in: std.Io.Reader = .fixed(packet.written());
    var copy: Writer.Allocating = .init(gpa);
    const head = try in.take(4);
    const length = try lib.expand(&in, &copy.writer);
    std.debug.print("{s} {d} {} {s}\n", .{ head, length, std.mem.eql(u8, copy.written(), text.written()), in.buffered() });
}
