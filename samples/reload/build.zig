const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const rules = addRules(b, target, optimize, "rules/gravity.zig");
    b.installArtifact(rules.library);

    const game = b.addExecutable(.{
        .name = "game",
        .root_module = b.createModule(.{
            .root_source_file = b.path("game/main.zig"),
            .target = target,
            .optimize = optimize,
            .imports = &.{.{ .name = "rules", .module = rules.loadable_api }},
        }),
    });
    b.installArtifact(game);

    // So that it runs with nobody at the keyboard, a second build stands in for an edit.
    const run = b.addRunArtifact(game);
    run.has_side_effects = true;
    _ = run.addOutputFileArg("rules.live");
    run.addArtifactArg(rules.library);
    run.addArtifactArg(addRules(b, target, optimize, "rules/helium.zig").library);
    b.step("run", "Play ten frames, and change the rules half way").dependOn(&run.step);
}

fn addRules(b: *std.Build, target: std.Build.ResolvedTarget, optimize: std.builtin.OptimizeMode, force: []const u8) apigen.Library {
    return apigen.addLibrary(b, .{
        .name = "rules",
        .root_module = b.createModule(.{
            .root_source_file = b.path("rules/rules.zig"),
            .target = target,
            .optimize = optimize,
            .imports = &.{.{ .name = "force", .module = b.createModule(.{ .root_source_file = b.path(force) }) }},
        }),
    });
}
