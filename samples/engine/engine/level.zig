//! Levels that are drawn as text.
const std = @import("std");
const Body = @import("physics.zig").Body;
const Entity = @import("world.zig").Entity;
const World = @import("world.zig").World;

/// Told of each body as it is spawned.
pub const Listener = struct {
    context: *anyopaque,
    spawned: *const fn (context: *anyopaque, entity: Entity, body: *Body) void,
};

/// Spawns one body for each run of one character in a row. Spaces are empty.
/// @api
pub fn load(world: *World, text: []const u8, listener: ?Listener) !void {
    var rows = std.mem.splitScalar(u8, text, '\n');
    var y: f32 = 0;
    while (rows.next()) |row| : (y += 1) {
        var start: usize = 0;
        while (start < row.len) {
            const glyph = row[start];
            if (!std.ascii.isPrint(glyph)) return error.UnprintableGlyph;
            const end = std.mem.findNonePos(u8, row, start, &.{glyph}) orelse row.len;
            defer start = end;
            if (glyph == ' ') continue;
            const entity = try world.spawn(.{
                .position = .{ .x = @floatFromInt(start), .y = y },
                .size = .{ .x = @floatFromInt(end - start), .y = 1 },
                .glyph = glyph,
            });
            if (listener) |told| told.spawned(told.context, entity, world.get(entity).?);
        }
    }
}
