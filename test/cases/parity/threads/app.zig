const std = @import("std");
const lib = @import("lib");

const thread_count = 16;
var arrived: std.atomic.Value(u32) = .init(0);

fn times(comptime factor: u64) lib.Scale {
    return struct {
        fn scale(n: u64) error{Skipped}!u64 {
            return if (n % 5 == 0) error.Skipped else n * factor;
        }
    }.scale;
}

fn worker(id: usize, scale: lib.Scale, result: *u64) void {
    // Start together, so that the first crossings race for the bridge tables.
    _ = arrived.fetchAdd(1, .acq_rel);
    while (arrived.load(.acquire) < thread_count) std.Thread.yield() catch {};

    var text: [600]u8 = undefined;
    for (&text, id..) |*byte, n| byte.* = @truncate(n);
    var copy: [600]u8 = undefined;
    var in: std.Io.Reader = .fixed(&text);
    var out: std.Io.Writer = .fixed(&copy);
    var arena: std.heap.ArenaAllocator = .init(std.heap.c_allocator);
    defer arena.deinit();

    result.* = 0;
    const gpa = if (id % 2 == 0) arena.allocator() else std.heap.c_allocator;
    for (0..300) |_| result.* += lib.work(gpa, &in, &out, scale) catch |err| @errorName(err).len;
    if (!std.mem.eql(u8, &text, out.buffered())) result.* = 0;
}

pub fn main() !void {
    var results: [thread_count]u64 = undefined;
    var threads: [thread_count]std.Thread = undefined;
    inline for (&threads, &results, 0..) |*thread, *result, id| {
        thread.* = try std.Thread.spawn(.{}, worker, .{ id, times(id + 1), result });
    }
    for (threads) |thread| thread.join();
    std.debug.print("{any} {!d}\n", .{ results, lib.fanOut(std.heap.c_allocator, times(3)) });
}
