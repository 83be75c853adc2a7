const std = @import("std");

pub const Settings = struct { volume: u8 = 5, name: []const u8 = "default" };

/// @api
pub var frames: u64 = "SECRET".len;

/// @api
pub var settings = Settings{};

/// @api
pub threadlocal var depth: u32 = 1;

pub const audio = struct {
    api var levels: [3]f32 align(32) = .{ 0, 0.5, 1 };
};

/// @api
pub fn tick() u64 {
    frames += settings.volume;
    depth *= 2;
    audio.levels[0] += 1;
    return frames;
}
