//! Random steps on random streams, each made and used by a random side. With the source imported there is one side.
const std = @import("std");
const lib = @import("lib");
const Reader = std.Io.Reader;
const Writer = std.Io.Writer;

const seed = 20261221;

fn stepHere(kind: u8, n: usize, w: *Writer, r: *Reader, log: *lib.Log) Reader.StreamError!void {
    return lib.step(kind, n, w, r, log);
}

pub fn main() !void {
    var generator: std.Random.DefaultPrng = .init(seed);
    const random = generator.random();
    var memory: [1 << 17]u8 = undefined;
    for (0..400) |round| {
        var fixed: std.heap.FixedBufferAllocator = .init(&memory);
        const arena = fixed.allocator();
        var log: lib.Log = .{};
        var failing: Writer = .failing;
        var w = &failing;
        var empty: Reader = .fixed(memory[0..0]);
        var r = &empty;
        // A later stream may wrap the one before.
        for (0..3) |_| {
            const kinds = .{ random.int(u8), random.int(u8) };
            const out = try arena.alloc(u8, if (random.boolean()) random.uintLessThan(usize, 40) else 0);
            const in = try arena.alloc(u8, 1 + random.uintLessThan(usize, 40));
            w = if (random.boolean()) lib.makeWriter(arena, kinds[0], out, w, &log) else lib.makeWriterThere(arena, kinds[0], out, w, &log);
            r = if (random.boolean()) lib.makeReader(arena, kinds[1], in, r) else lib.makeReaderThere(arena, kinds[1], in, r);
        }
        lib.keep(w, r);
        for (0..40) |_| {
            const kind = random.int(u8);
            const n = random.uintLessThan(usize, 24);
            const result = switch (random.int(u2)) {
                0 => stepHere(kind, n, w, r, &log),
                1 => lib.stepThere(kind, n, w, r, &log),
                2 => lib.stepOnKept(kind, n, &log),
                3 => lib.callBack(kind, n, &log, stepHere),
            };
            result catch |err| log.add(@errorName(err));
            log.add(w.buffered());
            log.add(r.buffered());
            log.addNumber(r.seek);
        }
        std.debug.print("{d}: {x}\n", .{ round, log.hash });
    }
}
