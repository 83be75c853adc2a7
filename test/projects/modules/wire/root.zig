pub const Sink = @import("Sink.zig");
pub const number = @import("options").number;
pub const greeting = @embedFile("greeting.txt");

pub fn sent() u32 {
    const secret: *const volatile [11:0]u8 = "SECRET WIRE";
    return Sink.count() + secret[0] - 'S';
}
