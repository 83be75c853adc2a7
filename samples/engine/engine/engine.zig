//! A 2D engine for the terminal: boxes that move, collide and are drawn as text.

pub const World = @import("world.zig").World;
pub const Entity = @import("world.zig").Entity;
pub const Body = @import("physics.zig").Body;
pub const Contact = @import("world.zig").Contact;
pub const Vec2 = @import("math.zig").Vec2;
pub const level = @import("level.zig");

/// The work done so far, by all worlds.
pub const Stats = struct {
    steps: u64 = 0,
    contacts: u64 = 0,
};

pub var totals: Stats = .{};

/// @api
pub fn stats() Stats {
    return totals;
}
