const std = @import("std");
const print = std.debug.print;
const Writer = std.Io.Writer;
const lib = @import("lib");

var out: Writer.Allocating = .init(std.heap.c_allocator);

fn between() void {
    out.writer.writeAll("between") catch {};
    lib.log("nested");
}

pub fn main() !void {
    _ = lib.setSink(&out.writer);
    var report: lib.Report = .init(&out.writer);
    const journal = lib.Journal.open(&out.writer);
    for (0..3) |round| {
        lib.log("a");
        // Growing moves the buffer under the library's feet.
        try out.writer.splatByteAll('.', 150 * round);
        try report.line();
        try out.writer.writeAll("own");
        try journal.note(100 * round);
        lib.logAround(between);
        try lib.logInPlace();
        try lib.bullet(.{ .out = &out.writer, .bullet = '*' });
        print("{s}\n", .{out.written()});
        out.clearRetainingCapacity();
    }

    // Thousands of other writers come and go while the first is still kept.
    const others = try std.heap.c_allocator.alloc(Writer.Discarding, 3000);
    for (others) |*other| {
        other.* = .init(&.{});
        try lib.bullet(.{ .out = &other.writer, .bullet = '-' });
    }
    lib.log("still here");
    print("{s} {d} {}\n", .{ out.written(), others[2999].fullCount(), lib.setSink(null) == &out.writer });

    // A new writer at the address of an old one.
    for ([_]usize{ 4, 16 }) |size| {
        var buffer: [16]u8 = undefined;
        var fixed: Writer = .fixed(buffer[0..size]);
        _ = lib.setSink(&fixed);
        lib.log("cut short");
        _ = lib.setSink(null);
        print("{s}\n", .{fixed.buffered()});
    }
}
