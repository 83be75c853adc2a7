const std = @import("std");
const print = std.debug.print;
const Reader = std.Io.Reader;
const lib = @import("lib");

const text = "one two xyz-skip-three four five six seven eight nine ten and the rest";

/// Gives five bytes at a time, so that words straddle refills.
const Drip = struct {
    reader: Reader,
    rest: []const u8 = text,

    fn init(buffer: []u8) Drip {
        return .{ .reader = .{ .vtable = &.{ .stream = stream }, .buffer = buffer, .seek = 0, .end = 0 } };
    }
    fn stream(reader: *Reader, writer: *std.Io.Writer, limit: std.Io.Limit) Reader.StreamError!usize {
        const drip: *Drip = @fieldParentPtr("reader", reader);
        if (drip.rest.len == 0) return error.EndOfStream;
        const n = try writer.write(limit.sliceConst(drip.rest[0..@min(5, drip.rest.len)]));
        drip.rest = drip.rest[n..];
        return n;
    }
};

fn takeByte(reader: *Reader) Reader.Error!u8 {
    return reader.takeByte();
}

fn show(word: ?[]const u8) void {
    print("{?s}|", .{word});
}

fn exercise(reader: *Reader) !void {
    show(try lib.word(reader));
    print("{c}|", .{try lib.peek(reader)});
    show(try reader.takeDelimiter(' '));
    show(&try lib.around(reader, takeByte));
    try lib.skip(reader, 6);

    var tokenizer: lib.Tokenizer = .init(reader);
    const decoder = lib.Decoder.open(reader);
    for (0..2) |_| {
        show(try tokenizer.next());
        show(try reader.takeDelimiter(' '));
        show(try decoder.next());
        show(try reader.takeDelimiter(' '));
    }

    var buffer: [64]u8 = undefined;
    var rest: std.Io.Writer = .fixed(&buffer);
    print("{d} {s} {!c}\n", .{ try lib.copy(reader, &rest), rest.buffered(), lib.peek(reader) });
}

pub fn main() !void {
    var fixed: Reader = .fixed(text);
    try exercise(&fixed);
    var buffer: [16]u8 = undefined;
    var drip: Drip = .init(buffer[0..8]);
    try exercise(&drip.reader);

    drip = .init(buffer[0..2]);
    var failing: Reader = .failing;
    print("{!?s} {!}\n", .{ lib.word(&drip.reader), lib.skip(&failing, 1) });

    drip = .init(&buffer);
    lib.adopt(&drip.reader);
    while (try lib.nextAdopted()) |word| show(word);
    print("\n", .{});
}
