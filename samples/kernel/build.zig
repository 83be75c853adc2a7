const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const kernel = apigen.addHost(b, .{
        .name = "kernel",
        .root_module = b.createModule(.{
            .root_source_file = b.path("kernel/kernel.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });
    b.installArtifact(kernel.executable);

    const driver = b.addLibrary(.{
        .name = "ramdisk",
        .linkage = .dynamic,
        .root_module = b.createModule(.{
            .root_source_file = b.path("driver/ramdisk.zig"),
            .target = target,
            .optimize = optimize,
            .imports = &.{.{ .name = "kernel", .module = kernel.api }},
        }),
    });
    // The loader finds them in the kernel. Only the linker for macOS has to be told.
    if (target.result.os.tag.isDarwin()) driver.linker_allow_shlib_undefined = true;
    b.installArtifact(driver);

    const run = b.addRunArtifact(kernel.executable);
    run.addArtifactArg(driver);
    b.step("run", "Boot the kernel with its driver").dependOn(&run.step);
}
