import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { runPaths } from "../support/elf.js";

const files = {
  "build.zig": `const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    // The target is declared before the call and the mode after it.
    const target = b.standardTargetOptions(.{});
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig") });
    const lib = apigen.addLibrary(b, .{ .name = "lib", .root_module = source, .version = .{ .major = 2, .minor = 1, .patch = 0 } });
    _ = b.standardOptimizeOption(.{ .preferred_optimize_mode = if (b.option(bool, "prefer", "") == true) @enumFromInt(2) else null });
    std.debug.print("{s}\\n", .{lib.library.step.name});

    const app = b.addExecutable(.{ .name = "app", .root_module = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = target }) });
    app.root_module.addImport("lib", lib.api);
    b.installArtifact(app);
    const run = b.addRunArtifact(app);
    run.setCwd(b.path("assets"));
    b.step("run", "").dependOn(&run.step);
}
`,
  "lib.zig": "/// @api\npub fn answer() u32 {\n    return 42;\n}\n",
  "app.zig":
    'pub fn main() void {\n    @import("std").debug.print("answer {d}\\n", .{@import("lib").answer()});\n}\n',
  "assets/empty": "",
};

describe("a module with no mode and no target", { timeout: 900_000 }, () => {
  const project = new BuildProject(files);

  test.each([
    ["", /lib debug native/i],
    ["-Doptimize=ReleaseSmall -Dtarget=aarch64-macos", /small aarch64-macos/i],
    ["--release=fast", /fast native/i],
    ["-Dprefer -Drelease", /safe native/i],
  ])("follows `zig build %s`", async (options, step) => {
    const { status, stderr } = await project.tryBuild([
      "--list-steps",
      ...options.split(" ").filter(Boolean),
    ]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(step) });
  });

  test("is found by a step with its own working folder, also after an edit", async () => {
    expect((await project.build(["run"])).stderr).toContain("answer 42\n");
    project.edit("lib.zig", "42", "43");
    expect((await project.build(["run"])).stderr).toContain("answer 43\n");
  });

  test("gives an installed program no run path that depends on the working folder", async () => {
    await project.build();
    expect(runPaths(project.path("zig-out", "bin", "app"))).toEqual([
      "$ORIGIN",
      "$ORIGIN/../lib",
      expect.stringMatching(/^(\/|\$ORIGIN\/)/),
    ]);
  });
});

test("a host for musl has a loader", { timeout: 900_000 }, async () => {
  const project = new BuildProject("test/projects/plugins");
  await project.build(["-Dtarget=x86_64-linux"]);
  expect(fs.readFileSync(project.path("zig-out", "bin", "host"), "latin1")).toContain(
    "/lib/ld-musl-x86_64.so.1",
  );
});
