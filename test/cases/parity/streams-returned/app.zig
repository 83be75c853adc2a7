const std = @import("std");
const print = std.debug.print;
const Reader = std.Io.Reader;
const lib = @import("lib");

fn shout(from: *Reader, to: *std.Io.Writer) Reader.StreamError!void {
    for (try from.take(7)) |letter| try to.writeByte(std.ascii.toUpper(letter));
}

pub fn main() !void {
    const writer = lib.output();
    try writer.print("{d} ", .{42});
    try lib.stamp();
    try writer.splatByteAll('.', 300);
    try lib.stamp();
    @memcpy(try writer.writableSlice(3), "end");
    print("{s} {} {}\n", .{ lib.written(), lib.isOutput(writer), lib.output() == writer });

    const reader = lib.input();
    print("{?s} ", .{try reader.takeDelimiter(' ')});
    try lib.skipWord(reader);
    print("{?s} {!s}\n", .{ try reader.takeDelimiter(' '), reader.take(99) });

    var out: [32]u8 = undefined;
    print("{!s} ", .{lib.pipe(shout, &out)});
    print("{!s}\n", .{lib.pipe(shout, out[0..4])});
}
