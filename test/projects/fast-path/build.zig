const std = @import("std");
const apigen = @import("zig_apigen");

fn module(b: *std.Build, path: []const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = b.path(path), .target = b.graph.host });
}

fn addProgram(b: *std.Build, name: []const u8, path: []const u8, api: *std.Build.Module) *std.Build.Step.Compile {
    const program = b.addExecutable(.{ .name = name, .root_module = module(b, path) });
    program.root_module.addImport("lib", api);
    b.installArtifact(program);
    return program;
}

pub fn build(b: *std.Build) void {
    const Variant = enum { plain, optimised, generated, prebuilt, single_threaded, other_import };
    const variant = b.option(Variant, "variant", "") orelse .plain;
    const units = b.createModule(.{ .root_source_file = b.path("units.zig") });

    if (variant == .prebuilt) {
        const imports: []const std.Build.Module.Import = &.{.{ .name = "units", .module = units }};
        const prebuilt = apigen.addPrebuilt(b, .{ .name = "lib", .folder = b.path("published"), .target = b.graph.host, .imports = imports });
        _ = addProgram(b, "linked", "linked.zig", prebuilt.api);
        return b.getInstallStep().dependOn(prebuilt.install);
    }

    const source = module(b, "lib.zig");
    source.addImport("units", units);
    source.addImport("tracing", b.createModule(.{ .root_source_file = b.path("tracing.zig") }));
    if (variant == .optimised) {
        source.optimize = @enumFromInt(2);
        source.strip = false;
    }
    const lib = apigen.addLibrary(b, .{ .name = "lib", .root_module = source, .generated = if (variant == .generated) b.path("apigen") else null });
    b.installArtifact(lib.library);
    b.step("publish", "").dependOn(lib.addPublish("published"));
    if (variant == .other_import) lib.api.addImport("units", b.createModule(.{ .root_source_file = b.path("wide_units.zig") }));

    const linked = addProgram(b, "linked", "linked.zig", lib.api);
    if (variant == .single_threaded) linked.root_module.single_threaded = true;
    b.step("loader", "").dependOn(&b.addInstallArtifact(b.addExecutable(.{ .name = "loader", .root_module = loaderModule(b, lib.loadable_api) }), .{}).step);

    const tests = b.addTest(.{ .root_module = module(b, "linked.zig") });
    tests.root_module.addImport("lib", lib.api);
    b.step("test", "").dependOn(&b.addRunArtifact(tests).step);
}

fn loaderModule(b: *std.Build, api: *std.Build.Module) *std.Build.Module {
    const root = module(b, "loader.zig");
    root.addImport("lib", api);
    return root;
}
