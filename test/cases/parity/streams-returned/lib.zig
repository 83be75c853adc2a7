//! Streams that live in the library, used by the caller and by the library in turn.
//! @api(all)
const std = @import("std");
const Reader = std.Io.Reader;
const Writer = std.Io.Writer;

var transcript: Writer.Allocating = .init(std.heap.c_allocator);
var script: Reader = .fixed("alpha beta gamma delta SECRET");

pub fn output() *Writer {
    return &transcript.writer;
}
pub fn isOutput(writer: *Writer) bool {
    return writer == &transcript.writer;
}
pub fn stamp() Writer.Error!void {
    try transcript.writer.writeAll("[stamp]");
}
pub fn written() []const u8 {
    return transcript.written();
}
pub fn input() *Reader {
    return &script;
}
pub fn skipWord(reader: *Reader) !void {
    _ = try reader.discardDelimiterInclusive(' ');
}

/// Lends the callback streams that live on the library's stack.
pub fn pipe(filter: *const fn (from: *Reader, to: *Writer) Reader.StreamError!void, out: []u8) Reader.StreamError![]u8 {
    var from: Reader = .fixed("lent and left");
    var to: Writer = .fixed(out);
    try to.writeByte(try from.takeByte());
    try filter(&from, &to);
    try to.writeAll(from.buffered());
    return to.buffered();
}
