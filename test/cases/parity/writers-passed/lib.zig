//! @api(all)
const std = @import("std");
const Writer = std.Io.Writer;

/// The callback writes to the same stream, through the pointer it is given or its own.
pub fn wrap(writer: *Writer, inside: *const fn (writer: *Writer) Writer.Error!void) Writer.Error!void {
    try writer.writeAll("<");
    try inside(writer);
    try writer.writeAll(">");
}
pub fn inPlace(writer: *Writer) Writer.Error!void {
    @memcpy(try writer.writableSlice(6), "SECRET");
    const spare = try writer.writableSliceGreedy(2);
    spare[0..2].* = "!?".*;
    writer.advance(2);
    writer.undo(1);
}
pub fn vectors(writer: *Writer) Writer.Error!void {
    var parts = [_][]const u8{ "one ", "", "two ", "ab" };
    try writer.writeSplatAll(&parts, 9);
}
pub fn flushed(writer: *Writer, text: []const u8) Writer.Error!void {
    try writer.writeAll(text);
    try writer.flush();
}

/// Both may be the same writer.
pub fn alternate(out: *Writer, log: ?*Writer) Writer.Error!void {
    for (0..3) |i| {
        try out.print("o{d}", .{i});
        if (log) |writer| try writer.print("l{d}", .{i});
    }
}
pub fn same(writer: *Writer) *Writer {
    return writer;
}
