const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

pub fn main() !void {
    var buffer: [40]u8 = undefined;
    var out: std.Io.Writer = .fixed(&buffer);
    var logger: lib.Logger = .init(&out, std.heap.page_allocator);
    logger.log("{d} apples", .{3});
    var second = logger.sibling(&out);
    second.log("{s}", .{"pears"});
    print("{s}{!}\n", .{ out.buffered(), logger.check() });
    logger.log("{s}", .{"a line that is too long for what is left"});
    print("{!} {!}\n", .{ logger.check(), second.check() });

    var counter: lib.Counter = .init(&buffer);
    try counter.print("{d}", .{12});
    try counter.print("{c}", .{'x'});
    print("{s}\n", .{counter.written()});
}
