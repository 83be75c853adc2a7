//! Streams that a callback uses, and passes back in, while the call that was given them waits.
//! @api(all)
const std = @import("std");
const Reader = std.Io.Reader;
const Writer = std.Io.Writer;

pub const Step = *const fn (depth: u8) void;

pub fn copyAround(from: *Reader, to: *Writer, depth: u8, step: Step) !usize {
    const start = to.end;
    try to.writeAll(try from.take(2));
    step(depth);
    try to.writeAll(try from.take(2));
    return to.end - start;
}

pub fn isDigit(byte: u8) bool {
    return std.ascii.isDigit(byte);
}

pub fn countDigits(text: []const u8) usize {
    return std.mem.findNone(u8, text, "0123456789") orelse text.len;
}

/// @api(opaque)
pub const Source = struct {
    reader: Reader,

    pub fn create(text: []const u8) !*Source {
        const source = try std.heap.page_allocator.create(Source);
        source.* = .{ .reader = .fixed(text) };
        return source;
    }

    pub fn interface(source: *Source) *Reader {
        return &source.reader;
    }

    pub fn skip(source: *Source, count: usize) usize {
        source.reader.toss(count);
        return source.reader.seek;
    }

    pub fn destroy(source: *Source) void {
        std.heap.page_allocator.destroy(source);
    }
};
