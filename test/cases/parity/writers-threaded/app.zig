const std = @import("std");
const lib = @import("lib");

pub fn main() !void {
    var buffer: [4096]u8 = undefined;
    var counter: std.Io.Writer.Discarding = .init(&buffer);
    for (0..20) |_| {
        try lib.start(&counter.writer, 50_000);
        lib.finish();
    }
    var text: std.Io.Writer = .fixed(&buffer);
    try lib.list(&text, 3);
    std.debug.print("{d} {s}\n", .{ counter.fullCount(), text.buffered() });
}
