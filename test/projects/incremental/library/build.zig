const std = @import("std");
const apigen = @import("zig_apigen");

fn module(b: *std.Build, path: []const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = b.path(path), .target = b.graph.host });
}

pub fn build(b: *std.Build) void {
    b.installFile("stamp", "stamp");
    const source = module(b, "lib.zig");
    source.addImport("units", module(b, "units.zig"));
    const lib = apigen.addLibrary(b, .{ .name = "lib", .root_module = source });
    b.installArtifact(lib.library);

    const linked = b.addExecutable(.{ .name = "linked", .root_module = module(b, "linked.zig") });
    linked.root_module.addImport("lib", lib.api);
    b.installArtifact(linked);

    inline for (.{ "loader", "unprepared" }) |name| {
        const loader = b.addExecutable(.{ .name = name, .root_module = module(b, name ++ ".zig") });
        loader.root_module.addImport("lib", lib.loadable_api);
        b.installArtifact(loader);
    }
}
