const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

/// The source has a variable where the API has a function that returns its address.
fn variable(comptime T: type, comptime Container: type, comptime name: []const u8) *T {
    return if (@TypeOf(@field(Container, name)) == T) &@field(Container, name) else @field(Container, name)();
}

fn onAnotherThread() void {
    variable(u32, lib, "depth").* += 100;
    _ = lib.tick();
    print("{d}\n", .{variable(u32, lib, "depth").*});
}

pub fn main() !void {
    const frames = variable(u64, lib, "frames");
    frames.* += 1000;
    variable(lib.Settings, lib, "settings").volume = 9;
    print("{d} {d}\n", .{ lib.tick(), frames.* });
    (try std.Thread.spawn(.{}, onAnotherThread, .{})).join();
    print("{d} {d} {any}\n", .{ frames.*, variable(u32, lib, "depth").*, variable([3]f32, lib.audio, "levels").* });
}
