const audio = @importApi("audio");
const codec = @import("codec");
const extension = @import("extension");
const options = @import("options");
const util = @import("util");

pub const Colour = util.Colour;
pub var ticks: u32 = 0;

extern fn scale(c_int) c_int;
extern fn triple(c_int) c_int;

api fn title() []const u8 {
    return @import("title.zig").text;
}

api fn decode(value: u32) !u32 {
    if (options.strict and value == 7) return error.Strict;
    if (@import("builtin").os.tag == .windows and value == 8) return error.OnWindows;
    return audio.louder(try codec.decode(value));
}

api fn fromC(value: c_int) c_int {
    return triple(scale(value));
}

api fn tick() u32 {
    ticks += 1;
    extension.tick();
    return ticks;
}

api fn favourite() Colour {
    return .green;
}
