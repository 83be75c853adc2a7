//! @api(all)
const std = @import("std");

pub const Scale = *const fn (n: u64) error{Skipped}!u64;

pub fn work(gpa: std.mem.Allocator, in: *std.Io.Reader, out: *std.Io.Writer, scale: Scale) !u64 {
    const copy = try gpa.dupe(u8, try in.take(2));
    defer gpa.free(copy);
    try out.writeAll(copy);
    return scale(copy[0]);
}

/// Calls back from threads that the consumer has never seen.
pub fn fanOut(gpa: std.mem.Allocator, scale: Scale) error{NoThread}!u64 {
    var results: [4]u64 = undefined;
    var threads: [4]std.Thread = undefined;
    for (&threads, &results) |*thread, *result| {
        thread.* = std.Thread.spawn(.{}, worker, .{ gpa, scale, result }) catch return error.NoThread;
    }
    for (threads) |thread| thread.join();
    return results[0] + results[1] + results[2] + results[3];
}

fn worker(gpa: std.mem.Allocator, scale: Scale, result: *u64) void {
    result.* = "SECRET".len;
    for (0..200) |n| {
        gpa.destroy(gpa.create(u64) catch return);
        result.* += scale(n) catch 1;
    }
}
