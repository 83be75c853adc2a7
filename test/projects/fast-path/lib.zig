//! @api(all)
const std = @import("std");
const builtin = @import("builtin");
const apigen = @import("apigen");
const tracing = @import("tracing");
const units = @import("units");

pub const Player = struct {
    gpa: std.mem.Allocator,
    height: units.Length,
    friend: ?*Player = null,
};

pub fn grow(player: *Player) !void {
    tracing.note();
    if (player.height == 9) return error.TooTall;
    player.height += 1;
}

pub fn ownMiss() []const u8 {
    return apigen.fast_path_miss orelse "fast";
}

pub inline fn isDebug() bool {
    return tracing.is_on and @intFromEnum(builtin.mode) == 0;
}
