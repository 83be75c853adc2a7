import { expect, test } from "vitest";
import { describeDebugging, errorTraces, functionsIn } from "../suites/debugging.js";
import { describeIo } from "../suites/io.js";
import { describeKeptState } from "../suites/kept-state.js";
import { BuildProject } from "../support/build.js";
import { run } from "../support/process.js";
import { thisMachine } from "../support/programs.js";
import { windows } from "./platforms.js";

const [debug, release] = [{ strip: false }, { mode: "ReleaseSmall" }];

for (const [title, builds] of [
  ["with a release library", { library: release, program: debug }],
  ["with a release program", { library: debug, program: release }],
]) {
  describeDebugging(title, thisMachine, builds);
  describeIo(title, thisMachine, builds);
}

const underWine = describeDebugging("under wine", windows, { library: debug, program: debug });
describeIo("under wine", windows);
describeKeptState(windows);

test("under wine, an error return trace has the library's frames", async () => {
  expect(functionsIn((await underWine.runApp("errors")).stderr)).toEqual(errorTraces);
});

test("with the helper, a trace from a Debug library names the calling line", async () => {
  const project = new BuildProject({
    "lib.zig": '/// @api\npub fn fail() void { @panic("here"); }',
    "app.zig": 'pub fn main() void {\n    @import("lib").fail();\n}',
    "build.zig": `pub fn build(b: *@import("std").Build) void {
      const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .target = b.graph.host });
      const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source });
      const app = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host });
      app.addImport("lib", lib.api);
      b.installArtifact(lib.library);
      b.installArtifact(b.addExecutable(.{ .name = "app", .root_module = app }));
    }`,
  });
  await project.build();
  expect((await run(project.path("zig-out/bin/app"), [])).stderr).toMatch(/app\.zig:2:\d+: \w+ in main/);
});
