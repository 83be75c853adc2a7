//! Each `inline` function is compiled into whoever calls it, so with its bound twin either side can do any step.
//! @api(all)
const std = @import("std");
const Allocator = std.mem.Allocator;
const Reader = std.Io.Reader;
const Writer = std.Io.Writer;

const text = "It was the best of lines,\nit was the worst of lines;\n\nit went on for longer than any buffer.\nEnd";

/// A hash of all that has reached the sinks, and of every result.
pub const Log = struct {
    hash: u64 = 0,

    pub inline fn add(log: *Log, bytes: []const u8) void {
        for (bytes) |byte| log.hash = log.hash *% 1099511628211 +% byte;
    }

    pub inline fn addNumber(log: *Log, number: u64) void {
        log.add(std.mem.asBytes(&number));
    }
};

/// Takes three bytes at a time. When it has had enough it fails, or becomes another writer.
const Sipper = struct {
    log: *Log,
    left: usize,
    interface: Writer,

    fn drain(w: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        const self: *Sipper = @alignCast(@fieldParentPtr("interface", w));
        if (self.left == 0) {
            if (self.log.hash % 3 == 0) w.* = .failing;
            if (self.log.hash % 3 == 1) w.vtable = &.{ .drain = gulp };
            return error.WriteFailed;
        }
        self.left -= 1;
        if (w.end > 0) {
            self.log.add(w.buffer[0..@min(3, w.end)]);
            return w.consume(@min(3, w.end));
        }
        for (data[0 .. data.len - @intFromBool(splat == 0)]) |bytes| if (bytes.len > 0) {
            self.log.add(bytes[0..@min(3, bytes.len)]);
            return @min(3, bytes.len);
        };
        return 0;
    }

    fn gulp(w: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        const self: *Sipper = @alignCast(@fieldParentPtr("interface", w));
        self.log.add(w.buffered());
        w.end = 0;
        return Writer.countSplat(data, splat);
    }
};

/// Gives five bytes at a time, and then ends or fails.
const Dripper = struct {
    at: usize = 0,
    fails: bool,
    interface: Reader,

    fn stream(r: *Reader, w: *Writer, limit: std.Io.Limit) Reader.StreamError!usize {
        const self: *Dripper = @alignCast(@fieldParentPtr("interface", r));
        if (self.at > 20 and self.fails) r.vtable = &.{ .stream = dry };
        if (self.at == text.len) return if (self.fails) error.ReadFailed else error.EndOfStream;
        const count = try w.write(limit.sliceConst(text[self.at..@min(text.len, self.at + 5)]));
        self.at += count;
        return count;
    }

    fn dry(_: *Reader, _: *Writer, _: std.Io.Limit) Reader.StreamError!usize {
        return error.ReadFailed;
    }
};

inline fn place(arena: Allocator, value: anytype) *@TypeOf(value) {
    const copy = arena.create(@TypeOf(value)) catch @panic("out of memory");
    copy.* = value;
    return copy;
}

pub inline fn makeWriter(arena: Allocator, kind: u8, buffer: []u8, inner: *Writer, log: *Log) *Writer {
    return switch (kind % 5) {
        0 => place(arena, Writer.fixed(buffer)),
        1 => &place(arena, Writer.Allocating.init(arena)).writer,
        2 => &place(arena, Writer.Discarding.init(buffer)).writer,
        3 => &place(arena, Sipper{ .log = log, .left = kind / 5, .interface = .{ .vtable = &.{ .drain = Sipper.drain }, .buffer = buffer } }).interface,
        else => &place(arena, inner.hashed(std.hash.Crc32.init(), buffer)).writer,
    };
}

pub inline fn makeReader(arena: Allocator, kind: u8, buffer: []u8, inner: *Reader) *Reader {
    return switch (kind % 4) {
        0 => place(arena, Reader.fixed(arena.dupe(u8, text) catch @panic("out of memory"))),
        1, 2 => &place(arena, Dripper{
            .fails = kind % 4 == 2,
            .interface = .{ .vtable = &.{ .stream = Dripper.stream }, .buffer = buffer, .seek = 0, .end = 0 },
        }).interface,
        else => &place(arena, inner.limited(.limited(40), buffer)).interface,
    };
}

pub inline fn step(kind: u8, n: usize, w: *Writer, r: *Reader, log: *Log) Reader.StreamError!void {
    var scratch: [32]u8 = undefined;
    var halves = [_][]u8{ scratch[0 .. n / 2], scratch[n / 2 .. n] };
    const has_room = w.buffer.len > n;
    const can_hold = r.buffer.len > n;
    switch (kind % 18) {
        0 => try w.writeAll(text[0..n]),
        1 => try w.writeByte(text[n]),
        2 => try w.print("{d}|{s}", .{ n, text[0 .. n / 2] }),
        3 => try w.splatByteAll('-', n),
        4 => log.addNumber(try w.writeSplat(&.{ text[0..n], "ab" }, n % 3)),
        5 => try w.flush(),
        6 => w.undo(@min(n % 3, w.end)),
        7 => if (has_room) @memset(try w.writableSlice(n), '#'),
        8 => if (has_room) try w.rebase(0, n),
        9 => if (can_hold) log.add(try r.take(n)),
        10 => if (can_hold) log.add(try r.peek(n)),
        11 => log.add(scratch[0..try r.readSliceShort(scratch[0..n])]),
        12 => log.addNumber(try r.discard(.limited(n))),
        13 => if (w.buffer.len > 0) log.addNumber(try r.stream(w, .limited(n))),
        14 => if (can_hold and n > 1) log.addNumber(try r.readVec(&halves)),
        15 => r.toss(@min(n, r.bufferedLen())),
        16 => if (can_hold) try r.rebase(n),
        else => if (n == 0) {
            w.* = .failing;
        } else if (can_hold) try r.fill(n),
    }
}

pub fn makeWriterThere(arena: Allocator, kind: u8, buffer: []u8, inner: *Writer, log: *Log) *Writer {
    return makeWriter(arena, kind, buffer, inner, log);
}

pub fn makeReaderThere(arena: Allocator, kind: u8, buffer: []u8, inner: *Reader) *Reader {
    return makeReader(arena, kind, buffer, inner);
}

pub fn stepThere(kind: u8, n: usize, w: *Writer, r: *Reader, log: *Log) Reader.StreamError!void {
    return step(kind, n, w, r, log);
}

var kept: struct { *Writer, *Reader } = undefined;

pub fn keep(w: *Writer, r: *Reader) void {
    kept = .{ w, r };
}

pub fn stepOnKept(kind: u8, n: usize, log: *Log) Reader.StreamError!void {
    return stepThere(kind, n, kept[0], kept[1], log);
}

pub fn callBack(kind: u8, n: usize, log: *Log, callback: *const fn (u8, usize, *Writer, *Reader, *Log) Reader.StreamError!void) Reader.StreamError!void {
    return callback(kind, n, kept[0], kept[1], log);
}
