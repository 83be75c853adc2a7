const std = @import("std");
const lib = @import("lib");

pub fn main(init: std.process.Init) !void {
    switch (std.meta.stringToEnum(enum { memory, reader }, std.mem.span(init.minimal.args.vector[1])).?) {
        .memory => try memory(init.io),
        .reader => {
            var reader: std.Io.Reader = .fixed("abcdef");
            lib.keep(&reader);
            const first = lib.take(1).?;
            reader.toss(2);
            std.debug.print("{s} {s}\n", .{ first, lib.take(3).? });
        },
    }
}

fn memory(io: std.Io) !void {
    var buffer: [16]u8 = undefined;
    var fixed: std.heap.FixedBufferAllocator = .init(&buffer);
    var sink: std.Io.Writer.Discarding = .init(&.{});
    var pages: usize = undefined;
    for (0..100_000) |round| {
        var source: std.Io.Reader = .fixed("ab");
        try lib.relay(fixed.allocator(), &source, &sink.writer, std.ascii.toUpper);
        if (round == 0) pages = try mappedPages(io);
    }
    std.debug.print("{d} bytes, {d} pages more\n", .{ sink.fullCount(), try mappedPages(io) - pages });
}

fn mappedPages(io: std.Io) !usize {
    var buffer: [128]u8 = undefined;
    const text = try std.Io.Dir.cwd().readFile(io, "/proc/self/statm", &buffer);
    return std.fmt.parseInt(usize, std.mem.sliceTo(text, ' '), 10);
}
