const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});
    const kernel = apigen.addHost(b, .{
        .name = "kernel",
        .root_module = b.createModule(.{ .root_source_file = b.path("kernel.zig"), .target = target, .optimize = optimize, .strip = true }),
    });
    const driver = b.addObject(.{
        .name = "driver",
        .use_llvm = true,
        .root_module = b.createModule(.{ .root_source_file = b.path("driver.zig"), .target = target, .optimize = optimize, .strip = true }),
    });
    driver.root_module.stack_check = false;
    driver.root_module.addImport("kernel", kernel.api);
    if (b.option(bool, "own-link", "Link the kernel's object in a step of its own") orelse false) {
        const linked = b.addExecutable(.{ .name = "kernel", .root_module = b.createModule(.{ .target = target, .optimize = optimize }) });
        linked.root_module.addObject(kernel.object);
        b.installArtifact(linked);
    } else b.installArtifact(kernel.executable);
    b.getInstallStep().dependOn(&b.addInstallLibFile(driver.getEmittedBin(), "driver.o").step);
}
