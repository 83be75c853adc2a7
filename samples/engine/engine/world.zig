const std = @import("std");
const sound = @import("sound");
const engine = @import("engine.zig");
const Body = @import("physics.zig").Body;
const Vec2 = @import("math.zig").Vec2;

/// Names a body in one world. It is never used again after `World.despawn`.
pub const Entity = enum(u32) { _ };

/// A body that bounces has hit another.
pub const Contact = struct {
    mover: Entity,
    obstacle: Entity,
};

/// The bodies of one scene.
/// @api(opaque)
pub const World = struct {
    gpa: std.mem.Allocator,
    width: u16,
    height: u16,
    bodies: std.array_hash_map.Auto(Entity, Body) = .empty,
    contacts: std.ArrayList(Contact) = .empty,
    spawned: u32 = 0,

    /// Makes an empty world, which keeps `gpa` until `destroy`.
    /// @api
    pub fn create(gpa: std.mem.Allocator, width: u16, height: u16) !*World {
        const world = try gpa.create(World);
        world.* = .{ .gpa = gpa, .width = width, .height = height };
        return world;
    }

    /// @api
    pub fn destroy(world: *World) void {
        world.bodies.deinit(world.gpa);
        world.contacts.deinit(world.gpa);
        world.gpa.destroy(world);
    }

    /// Adds a body, which must start inside the world.
    /// @api
    pub fn spawn(world: *World, body: Body) !Entity {
        if (!world.bounds().overlaps(body)) return error.OutOfBounds;
        const entity: Entity = @enumFromInt(world.spawned);
        try world.bodies.put(world.gpa, entity, body);
        world.spawned += 1;
        return entity;
    }

    /// Removes a body, if it is still there.
    /// @api
    pub fn despawn(world: *World, entity: Entity) void {
        _ = world.bodies.orderedRemove(entity);
    }

    /// The body itself, to read or change until the next `spawn` or `despawn`.
    /// @api
    pub fn get(world: *World, entity: Entity) ?*Body {
        return world.bodies.getPtr(entity);
    }

    /// Moves every body. The world owns the result, which lasts until the next step.
    /// @api
    pub fn step(world: *World, seconds: f32) ![]const Contact {
        world.contacts.clearRetainingCapacity();
        for (world.bodies.keys(), world.bodies.values()) |entity, *body| {
            inline for (.{ "x", "y" }) |axis| {
                const before = body.position;
                @field(body.position, axis) += @field(body.velocity, axis) * seconds;
                if (world.obstacleOf(body)) |obstacle| {
                    body.position = before;
                    @field(body.velocity, axis) *= -1;
                    try world.contacts.append(world.gpa, .{ .mover = entity, .obstacle = obstacle });
                }
            }
        }
        if (world.contacts.items.len > 0) sound.mixer_play(220);
        engine.totals.steps += 1;
        engine.totals.contacts += world.contacts.items.len;
        return world.contacts.items;
    }

    /// Writes one line of text for each row.
    /// @api
    pub fn draw(world: *const World, out: *std.Io.Writer) !void {
        for (0..world.height) |row| {
            for (0..world.width) |column| {
                const middle: Vec2 = .{ .x = @floatFromInt(column), .y = @floatFromInt(row) };
                try out.writeByte(world.glyphAt(middle.plus(.{ .x = 0.5, .y = 0.5 })));
            }
            try out.writeByte('\n');
        }
    }

    fn bounds(world: *const World) Body {
        return .{ .position = .zero, .size = .{ .x = world.width, .y = world.height }, .glyph = ' ' };
    }

    fn obstacleOf(world: *const World, body: *const Body) ?Entity {
        if (!body.bounces) return null;
        for (world.bodies.keys(), world.bodies.values()) |entity, *other| {
            if (other != body and body.overlaps(other.*)) return entity;
        }
        return null;
    }

    fn glyphAt(world: *const World, point: Vec2) u8 {
        const dot: Body = .{ .position = point, .size = .{ .x = 0.001, .y = 0.001 }, .glyph = ' ' };
        for (world.bodies.values()) |body| if (body.overlaps(dot)) return body.glyph;
        return ' ';
    }
};
