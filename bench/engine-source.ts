// Writes a game engine of any size, and a game. A world points at its layers, each layer at the world and at
// its neighbour, and each entity at its layer, so all the types form one cycle.

const functionsPerLayer = 10;

/** The files of an engine with this many offered functions, and three more for the world. */
export function engineSources(functionCount) {
  const layers = Array.from({ length: functionCount / functionsPerLayer }, (_, n) => n);
  return {
    "lib.zig": world(layers),
    "app.zig": game(layers),
    ...Object.fromEntries(layers.map((n) => [`Layer${n}.zig`, layer(n, (n + 1) % layers.length)])),
  };
}

const lines = (layers, line) => layers.map(line).join("\n");

function world(layers) {
  return `//! @api(all)
const std = @import("std");

${lines(layers, (n) => `pub const Layer${n} = @import("Layer${n}.zig");`)}

pub const Point = struct { x: f32, y: f32 };
pub const Box = struct { min: Point, max: Point };

pub const World = struct {
    allocator: std.mem.Allocator,
    frame: u32 = 0,
${lines(layers, (n) => `    layer${n}: ?*Layer${n} = null,`)}

    pub fn open(allocator: std.mem.Allocator) !*World {
        const world = try allocator.create(World);
        world.* = .{ .allocator = allocator };
${lines(layers, (n) => `        world.layer${n} = try Layer${n}.attach(world);`)}
        return world;
    }

    pub fn close(world: *World) void {
${lines(layers, (n) => `        if (world.layer${n}) |layer| layer.detach();`)}
        world.allocator.destroy(world);
    }

    pub fn runFrame(world: *World) !u64 {
        world.frame += 1;
        var score: u64 = 0;
${lines(layers, (n) => `        if (world.layer${n}) |layer| score +%= try layer.runFrame();`)}
        return score;
    }
};
`;
}

/** Constants and names differ from layer to layer, so that the optimizer can merge few functions. */
function layer(n, next) {
  return `//! @api(all)
const Layer = @This();
const std = @import("std");
const lib = @import("lib.zig");

world: *lib.World,
neighbour: ?*lib.Layer${next} = null,
first: ?*Entity = null,
population: u32 = 0,

pub const Entity = struct { layer: *Layer, next: ?*Entity, place: lib.Point, health: i32, name: [12]u8 = @splat(' ') };
pub const Event = union(enum) { push: lib.Point, hurt: u16, heal${n} };

pub fn attach(world: *lib.World) !*Layer {
    const layer = try world.allocator.create(Layer);
    layer.* = .{ .world = world };
    return layer;
}

pub fn detach(layer: *Layer) void {
    while (layer.first) |entity| {
        layer.first = entity.next;
        layer.world.allocator.destroy(entity);
    }
    layer.world.allocator.destroy(layer);
}

pub fn add(layer: *Layer, place: lib.Point) !*Entity {
    if (layer.population >= ${n + 64}) return error.Crowded;
    if (@abs(place.x) + @abs(place.y) > ${n + 1000}) return error.OutOfBounds${n % 16};
    const entity = try layer.world.allocator.create(Entity);
    entity.* = .{ .layer = layer, .next = layer.first, .place = place, .health = ${(n % 50) + 20} };
    layer.first = entity;
    layer.population += 1;
    return entity;
}

pub fn rename(entity: *Entity, name: []const u8) error{ TooLong, NotPrintable }!void {
    if (name.len > entity.name.len) return error.TooLong;
    for (name, entity.name[0..name.len]) |letter, *slot| {
        if (!std.ascii.isPrint(letter)) return error.NotPrintable;
        slot.* = if (entity.health > ${n % 40}) std.ascii.toUpper(letter) else letter;
    }
}

pub fn send(entity: *Entity, event: Event) void {
    switch (event) {
        .push => |by| entity.place = .{ .x = entity.place.x + by.x * ${(n % 5) + 1}, .y = entity.place.y + by.y },
        .hurt => |amount| entity.health -|= amount,
        .heal${n} => entity.health = @min(entity.health + 3, ${n + 100}),
    }
}

pub fn nearest(layer: *const Layer, to: lib.Point) ?*Entity {
    var best: ?*Entity = null;
    var least: f32 = ${n + 5000};
    var each = layer.first;
    while (each) |entity| : (each = entity.next) {
        const away = @abs(entity.place.x - to.x) + @abs(entity.place.y - to.y);
        if (away >= least) continue;
        least = away;
        best = entity;
    }
    return best;
}

pub fn bounds(layer: *const Layer) ?lib.Box {
    const first = layer.first orelse return null;
    var box: lib.Box = .{ .min = first.place, .max = first.place };
    var each = first.next;
    while (each) |entity| : (each = entity.next) {
        box.min = .{ .x = @min(box.min.x, entity.place.x), .y = @min(box.min.y, entity.place.y) };
        box.max = .{ .x = @max(box.max.x, entity.place.x), .y = @max(box.max.y, entity.place.y + ${n}) };
    }
    return box;
}

pub fn sweep(layer: *Layer) u32 {
    const before = layer.population;
    var link = &layer.first;
    while (link.*) |entity| {
        if (entity.health > ${n % 9}) {
            link = &entity.next;
            continue;
        }
        link.* = entity.next;
        layer.world.allocator.destroy(entity);
        layer.population -= 1;
    }
    return before - layer.population;
}

pub fn save(layer: *const Layer, buffer: []u8) ![]u8 {
    var used: usize = 0;
    var each = layer.first;
    while (each) |entity| : (each = entity.next)
        used += (try std.fmt.bufPrint(buffer[used..], "layer${n} {s} {d};", .{ &entity.name, entity.health })).len;
    return buffer[0..used];
}

pub fn runFrame(layer: *Layer) !u64 {
    layer.neighbour = layer.world.layer${next};
    const entity = try layer.add(.{ .x = @floatFromInt(layer.world.frame), .y = ${n % 11} });
    try rename(entity, "unit ${n}");
    send(entity, .{ .push = (layer.bounds() orelse return 0).min });
    if (layer.nearest(.{ .x = 0, .y = 0 })) |target| send(target, .{ .hurt = ${(n % 30) + 5} });
    var buffer: [1024]u8 = undefined;
    return layer.sweep() + layer.neighbour.?.population + (try layer.save(&buffer)).len;
}
`;
}

/** The game calls a tenth of the functions itself, and reaches all the others through the world. */
function game(layers) {
  const used = layers.filter((n) => n % 4 === 0);
  const level = (n) => `fn level${n}(layer: *lib.Layer${n}) !u64 {
    const hero = try layer.add(.{ .x = 4, .y = 2 });
    try lib.Layer${n}.rename(hero, "hero");
    lib.Layer${n}.send(hero, .{ .hurt = 500 });
    return layer.sweep();
}
`;
  return `const std = @import("std");
const lib = @import("lib");

${lines(used, level)}
pub fn main() !void {
    const world = try lib.World.open(std.heap.page_allocator);
    defer world.close();
    var score: u64 = 0;
    for (0..5) |_| score +%= try world.runFrame();
${lines(used, (n) => `    score +%= try level${n}(world.layer${n}.?);`)}
    std.debug.print("{d}\\n", .{score});
}
`;
}
