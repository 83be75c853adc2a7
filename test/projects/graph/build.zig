const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const audio = apigen.addLibrary(b, .{
        .name = "audio",
        .root_module = b.createModule(.{ .root_source_file = b.path("audio/root.zig"), .target = target, .strip = true }),
        .version = .{ .major = 2, .minor = 1, .patch = 0 },
    });

    const options = b.addOptions();
    options.addOption(bool, "strict", b.option(bool, "strict", "") orelse false);

    // Two different modules are both imported as `util`.
    const codec = b.createModule(.{ .root_source_file = b.path("vendor/codec/codec.zig") });
    codec.addAnonymousImport("util", .{ .root_source_file = b.path("vendor/one/util.zig") });
    const source = b.createModule(.{ .root_source_file = b.path("engine/engine.zig"), .target = target, .strip = true });
    source.addAnonymousImport("util", .{ .root_source_file = b.path("vendor/two/util.zig") });
    source.addImport("codec", codec);
    source.addImport("audio", audio.api);
    source.addOptions("options", options);
    // An import cycle, which must lead to the copy that is built.
    source.addAnonymousImport("extension", .{
        .root_source_file = b.path("vendor/extension.zig"),
        .imports = &.{.{ .name = "engine", .module = source }},
    });

    const triple = b.addLibrary(.{ .name = "triple", .root_module = b.createModule(.{ .target = target, .pic = true, .sanitize_c = .off }) });
    triple.root_module.addCSourceFile(.{ .file = b.path("c/triple.c") });
    source.linkLibrary(triple);
    source.sanitize_c = .off;
    source.addCSourceFile(.{ .file = b.path("c/scale.c") });
    source.addIncludePath(b.path("c/include"));
    source.addCMacro("OFFSET", "4");

    const engine = apigen.addLibrary(b, .{ .name = "engine", .root_module = source });
    const game = b.addExecutable(.{
        .name = "game",
        .root_module = b.createModule(.{ .root_source_file = b.path("game.zig"), .target = target, .strip = true }),
    });
    game.root_module.addImport("engine", engine.api);
    game.root_module.addImport("audio", audio.api);

    for ([_]*std.Build.Step.Compile{ audio.library, engine.library, game }) |artifact| b.installArtifact(artifact);
    b.step("run", "").dependOn(&b.addRunArtifact(game).step);
    b.step("publish", "").dependOn(audio.addPublish("audio"));
}
