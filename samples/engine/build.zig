const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const engine_module = b.createModule(.{
        .root_source_file = b.path("engine/engine.zig"),
        .target = target,
        .optimize = optimize,
    });
    const game = b.addExecutable(.{
        .name = "breakout",
        .root_module = b.createModule(.{
            .root_source_file = b.path("game/main.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });

    const engine = apigen.addLibrary(b, .{ .name = "engine", .root_module = engine_module });
    b.installArtifact(engine.library);
    game.root_module.addImport("engine", engine.api);

    b.installArtifact(game);
    b.step("run", "Play the game").dependOn(&b.addRunArtifact(game).step);
    _ = engine.addApiSteps(b.path("apigen"));
}
