//! Breakout that plays itself. Nothing here knows that the engine is a shared library.
const std = @import("std");
const engine = @import("engine");
const sound = @import("sound");

const frames_per_second = 60;

const Game = struct {
    ball: engine.Entity = undefined,
    paddle: engine.Entity = undefined,
    bricks: usize = 0,

    fn spawned(context: *anyopaque, entity: engine.Entity, body: *engine.Body) void {
        const game: *Game = @ptrCast(@alignCast(context));
        switch (body.glyph) {
            '#' => game.bricks += 1,
            '=' => game.paddle = entity,
            'o' => {
                game.ball = entity;
                body.bounces = true;
                body.velocity = .{ .x = 11, .y = -7 };
            },
            else => {},
        }
    }

    fn frame(game: *Game, world: *engine.World) !void {
        const paddle = world.get(game.paddle).?;
        paddle.velocity.x = 30 * (world.get(game.ball).?.centre().x - paddle.centre().x);
        for (try world.step(1.0 / @as(f32, frames_per_second))) |contact| {
            const obstacle = world.get(contact.obstacle) orelse continue;
            if (obstacle.glyph != '#') continue;
            world.despawn(contact.obstacle);
            sound.mixer_play(880);
            game.bricks -= 1;
        }
    }
};

pub fn main(init: std.process.Init) !void {
    var buffer: [1024]u8 = undefined;
    var stdout = std.Io.File.stdout().writerStreaming(init.io, &buffer);
    const out = &stdout.interface;

    const world = try engine.World.create(init.gpa, 32, 9);
    defer world.destroy();
    var game: Game = .{};
    engine.level.load(world, @embedFile("level.txt"), .{ .context = &game, .spawned = Game.spawned }) catch |err| switch (err) {
        // The engine's inferred error set is written out in its API, so this switch is exhaustive.
        error.OutOfBounds, error.UnprintableGlyph => std.process.fatal("level.txt is damaged: {t}", .{err}),
        error.OutOfMemory => return err,
    };

    try world.draw(out);
    for (0..120 * frames_per_second) |_| {
        if (game.bricks == 0) break;
        try game.frame(world);
    }
    try out.writeByte('\n');
    try world.draw(out);

    const stats = engine.stats();
    try out.print("\n{d} sounds, up to {d} Hz\n", .{ sound.mixer_played(), sound.mixer_highest() });
    try out.print("{d} bricks left after {d} frames and {d} bounces\n", .{ game.bricks, stats.steps, stats.contacts });
    try out.flush();
}
