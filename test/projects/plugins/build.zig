const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const host = apigen.addHost(b, .{
        .name = "host",
        .root_module = b.createModule(.{ .root_source_file = b.path("host.zig"), .target = target, .strip = true }),
    });
    const plugin = apigen.addPlugin(b, .{
        .name = "greeter",
        .root_module = b.createModule(.{ .root_source_file = b.path("plugin.zig"), .target = target, .strip = true }),
        .host = host,
        .implements = &.{ "Greeter", b.option([]const u8, "second", "") orelse "v1.Counter=old.counter" },
    });
    b.installArtifact(host.executable);
    b.installArtifact(plugin);

    const run = b.addRunArtifact(host.executable);
    run.addArtifactArg(plugin);
    b.step("run", "").dependOn(&run.step);
}
