//! Uploads sensor readings. Each data format is read by a plugin.
const std = @import("std");

pub const main = @import("main.zig").main;

pub const Reading = struct { sensor: []const u8, value: f64 };

/// What a plugin provides.
pub const Decoder = struct {
    /// The format's name, as an upload gives it.
    format: []const u8,
    /// Adds each reading in `input` to `batch`.
    decode: *const fn (gpa: std.mem.Allocator, input: *std.Io.Reader, batch: *Batch) Error!void,
    /// How many uploads this decoder has read. A plugin need not count them.
    uploads: ?*const fn () u32 = null,

    pub const Error = error{ Malformed, OutOfMemory };
};

/// The readings of one upload.
/// @api(opaque)
pub const Batch = struct {
    arena: std.mem.Allocator,
    readings: std.ArrayList(Reading) = .empty,

    /// Keeps a copy of `reading`.
    /// @api
    pub fn add(batch: *Batch, reading: Reading) error{OutOfMemory}!void {
        const sensor = try batch.arena.dupe(u8, reading.sensor);
        try batch.readings.append(batch.arena, .{ .sensor = sensor, .value = reading.value });
    }
};
