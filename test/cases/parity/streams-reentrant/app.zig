const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

var buffer: [64]u8 = undefined;
var from: std.Io.Reader = .fixed("abcdefghijklmnopqrstuvwxyz");
var to: std.Io.Writer = .fixed(&buffer);

fn step(depth: u8) void {
    print("{s} ", .{to.buffered()});
    to.writeByte(std.ascii.toUpper(from.takeByte() catch '?')) catch {};
    if (depth > 0) print("{!d} ", .{lib.copyAround(&from, &to, depth - 1, step)});
}

pub fn main() !void {
    print("{!d} ", .{lib.copyAround(&from, &to, 2, step)});
    print("{s} {s}\n", .{ to.buffered(), from.buffered() });

    for (0..2) |_| {
        const source = try lib.Source.create("7 1234 skipped,rest\nlast");
        defer source.destroy();
        const reader = source.interface();
        if (lib.isDigit(try reader.peekByte())) reader.toss(2);
        reader.toss(lib.countDigits(try source.interface().peekGreedy(1)));
        print("{d} ", .{source.skip(9)});
        print("{s}", .{try reader.takeDelimiterInclusive('\n')});
        print("{c}{c}\n", .{ try source.interface().takeByte(), try source.interface().takeByte() });
    }
}
