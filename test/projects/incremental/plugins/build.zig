const std = @import("std");
const apigen = @import("zig_apigen");

fn module(b: *std.Build, path: []const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = b.path(path), .target = b.graph.host });
}

pub fn build(b: *std.Build) void {
    b.installFile("stamp", "stamp");
    const host = apigen.addHost(b, .{ .name = "host", .root_module = module(b, "host.zig") });
    b.installArtifact(host.executable);
    b.installArtifact(apigen.addPlugin(b, .{
        .name = "greeter",
        .root_module = module(b, "plugin.zig"),
        .host = host,
        .implements = &.{"Greeter"},
    }));
}
