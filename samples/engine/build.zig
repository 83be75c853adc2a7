const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const sound_module = b.createModule(.{ .root_source_file = b.path("sound/sound.zig") });
    sound_module.addCSourceFile(.{ .file = b.path("sound/mixer.c") });
    const engine_module = b.createModule(.{
        .root_source_file = b.path("engine/engine.zig"),
        .target = target,
        .optimize = optimize,
        .imports = &.{.{ .name = "sound", .module = sound_module }},
    });
    const game = b.addExecutable(.{
        .name = "breakout",
        .root_module = b.createModule(.{
            .root_source_file = b.path("game/main.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });

    const engine = apigen.addLibrary(b, .{ .name = "engine", .root_module = engine_module, .include_modules = &.{"sound"} });
    b.installArtifact(engine.library);
    game.root_module.addImport("engine", engine.api);
    game.root_module.addImport("sound", engine.api.import_table.get("sound").?);

    b.installArtifact(game);
    b.step("run", "Play the game").dependOn(&b.addRunArtifact(game).step);
    _ = engine.addApiSteps(b.path("apigen"));
}
