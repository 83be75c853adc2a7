//! @api(all)
const std = @import("std");
const Reader = std.Io.Reader;

var source: *Reader = undefined;

pub fn word(reader: *Reader) !?[]const u8 {
    return reader.takeDelimiter(' ');
}
pub fn peek(reader: *Reader) Reader.Error!u8 {
    return reader.peekByte();
}
pub fn skip(reader: *Reader, n: usize) Reader.Error!void {
    return reader.discardAll(n);
}
pub fn copy(reader: *Reader, writer: *std.Io.Writer) Reader.StreamRemainingError!usize {
    return reader.streamRemaining(writer);
}

/// Reads a byte, lets the callback read, and reads another.
pub fn around(reader: *Reader, between: *const fn (reader: *Reader) Reader.Error!u8) Reader.Error![3]u8 {
    return .{ try reader.takeByte(), try between(reader), try reader.takeByte() };
}

/// Kept in a value that each call is passed, so the owner may read too.
pub const Tokenizer = struct {
    reader: *Reader,

    pub fn init(reader: *Reader) Tokenizer {
        return .{ .reader = reader };
    }
    pub fn next(tokenizer: *Tokenizer) !?[]const u8 {
        return word(tokenizer.reader);
    }
};

/// @api(opaque)
pub const Decoder = struct {
    SECRET_reader: *Reader,

    var only: Decoder = undefined;

    pub fn open(reader: *Reader) *Decoder {
        only = .{ .SECRET_reader = reader };
        return &only;
    }
    pub fn next(decoder: *Decoder) !?[]const u8 {
        return word(decoder.SECRET_reader);
    }
};

/// From here on the reader is the library's alone.
pub fn adopt(reader: *Reader) void {
    source = reader;
}
pub fn nextAdopted() !?[]const u8 {
    return word(source);
}
