const std = @import("std");
const audio = @import("audio");

pub fn main() void {
    std.debug.print("{!d} {!d}\n", .{ audio.louder(3), audio.louder(11) });
}
