import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { run, succeeded } from "../support/process.js";

const files = {
  "build.zig": `const std = @import("std");
const apigen = @import("zig_apigen");

fn module(b: *std.Build, path: []const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = b.path(path), .target = b.graph.host });
}

pub fn build(b: *std.Build) void {
    const all = b.option(bool, "all", "") orelse false;
    const world = apigen.addLibrary(b, .{ .name = "world", .root_module = module(b, "world.zig"), .all = all });
    const viewer = b.addExecutable(.{ .name = "viewer", .root_module = module(b, "viewer.zig") });
    viewer.root_module.addImport("world", world.loadable_api);
    b.installArtifact(world.library);
    b.installArtifact(viewer);

    const tests = b.addTest(.{ .root_module = module(b, "tests.zig") });
    tests.root_module.addImport("world", world.api);
    b.step("test", "").dependOn(&b.addRunArtifact(tests).step);
}
`,
  "world.zig": `pub const units = @import("größen.zig");

/// @api
pub fn height() !u32 {
    return 100;
}

pub fn unmarked() void {}
`,
  "größen.zig": 'pub const name = "µm";\n',
  "viewer.zig": `const std = @import("std");
const world = @import("world");

pub const apigen_options = .{ .load = &.{"world"} };

pub fn main(init: std.process.Init) !void {
    var library = try world.apigen.load(init.io, "zig-out/lib/libworld.so", null);
    defer library.close();
    std.debug.print("{d} {s} {}", .{ try world.height(), world.units.name, @hasDecl(world, "unmarked") });
}
`,
  "tests.zig": `test "height" {
    try @import("std").testing.expectEqual(100, try @import("world").height());
}
`,
};

describe("a program that loads its library", { timeout: 900_000 }, () => {
  const project = new BuildProject(files);
  const view = async () =>
    succeeded("the viewer", await run(project.path("zig-out", "bin", "viewer"), [], { cwd: project.dir }))
      .stderr;
  const compiled = async (args) =>
    (await project.build(args)).ran.flatMap((step) => /^compile \S+ (\S+)/.exec(step)?.[1] ?? []).sort();

  test("is not compiled again after an edit to a body, though linked tests run again", async () => {
    await project.build(["install", "test"]);
    project.edit("world.zig", "return 100;", "const half = 21;\n    return half * 2;");
    expect(await compiled()).toEqual(["world"]);
    expect(await view()).toBe("42 µm false");
    expect((await project.tryBuild(["test"])).stderr).toContain("expected 100, found 42");
  });

  test("gets the API of each configuration in turn", async () => {
    await project.build(["-Dall"]);
    expect(await view()).toBe("42 µm true");
    expect(await compiled()).toEqual([]);
    expect(await view()).toBe("42 µm false");
  });

  test("follows an edit to the API, and its reversal", async () => {
    project.edit("world.zig", '@import("größen.zig")', 'struct { pub const name = "km"; }');
    fs.rmSync(project.path("größen.zig"));
    await project.build();
    expect(await view()).toBe("42 km false");
    project.write(files);
    await project.build();
    expect(await view()).toBe("100 µm false");
  });
});

test("a plugin is not compiled again after an edit to a body in its host", { timeout: 900_000 }, async () => {
  const project = new BuildProject("test/projects/plugins");
  await project.build(["run"]);
  project.edit("host.zig", "total += 1;", "total += 2;");
  const { ran } = await project.build(["run"]);
  expect(ran.filter((step) => step.startsWith("compile"))).toEqual([
    expect.stringMatching(/^compile exe host/),
  ]);
});
