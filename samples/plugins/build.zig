const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const uploader = apigen.addHost(b, .{
        .name = "uploader",
        .root_module = b.createModule(.{
            .root_source_file = b.path("uploader/uploader.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });
    b.installArtifact(uploader.executable);

    const run = b.addRunArtifact(uploader.executable);
    b.step("run", "Upload readings in two formats").dependOn(&run.step);

    for ([_][]const u8{ "csv", "json" }) |name| {
        const decoder = apigen.addPlugin(b, .{
            .name = name,
            .root_module = b.createModule(.{
                .root_source_file = b.path(b.fmt("decoders/{s}.zig", .{name})),
                .target = target,
                .optimize = optimize,
            }),
            .host = uploader,
            .implements = &.{"Decoder"},
        });
        b.installArtifact(decoder);
        run.addArtifactArg(decoder);
    }
}
