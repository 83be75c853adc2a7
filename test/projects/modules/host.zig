const std = @import("std");
const lib = @import("lib.zig");

pub const gfx = lib.gfx;
pub const number = lib.number;
pub const sendCentre = lib.sendCentre;

pub const App = struct { run: *const fn () void };

pub fn main(init: std.process.Init) !void {
    (try @import("apigen").Plugin(App).open(init.io, "zig-out/lib/libapp.so", null)).api.run();
}
