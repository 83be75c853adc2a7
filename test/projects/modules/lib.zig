const relay = @import("relay");
pub const gfx = @import("gfx");
pub const number = @import("options").number;

pub fn sendCentre(sink: *anyopaque) !void {
    try relay.send(@ptrCast(@alignCast(sink)), @intCast(@divTrunc(gfx.gfx_width(), 2)));
}
