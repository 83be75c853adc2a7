import path from "node:path";
import { describe, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { bundle, runBundle } from "../support/bundle.js";
import { loadCase, loadCases } from "../support/cases.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Project, runProgram } from "../support/project.js";
import { compile } from "../support/zig.js";
import { aarch64, windows } from "./platforms.js";

const parity = loadCases("parity");
/** Those with flags are not joined, since they depend on being the root, or share types that only like builds can. */
const joined = parity.filter(({ flags }) => flags.length === 0);
const apart = parity.filter(({ flags }) => flags.length > 0);

describe.concurrent.for([
  ["the joined cases", bundle(joined), joined],
  ...apart.map((each) => [each.name, each]),
])("%s", ([, source, cases]) => {
  const outputs = (program, library) =>
    cases ? runBundle(cases, program, library) : runProgram(program, { library });
  const project = new Project(source);
  const expected = once(async () => outputs(await project.buildStatic()));

  test("through static_api", async ({ expect }) => {
    await project.generate();
    expect(await outputs(await project.buildOneBinary())).toEqual(await expected());
  });

  test("with --like-builds", async ({ expect }) => {
    const alike = new Project({ ...source, flags: [...(source.flags ?? []), "--like-builds"] });
    await alike.generate();
    const library = await alike.buildLibrary();
    // That case changes a vtable inside a callback, which is seen only when the callback has a bridge.
    const known = { "changed-tables": undefined };
    const found = await outputs(await alike.buildConsumer(library), library);
    expect({ ...found, ...known }).toEqual({ ...(await expected()), ...known });
  });
});

describe.concurrent("a table that is filled in at compile time", () => {
  const tables = loadCase("dynamic", "constant-tables");

  test.for([windows, aarch64])("works on $triple", async (platform, { expect }) => {
    const project = new Project(tables);
    await project.generate();
    const dir = tempDir();
    const side = async (command, root, lib, mode) => {
      const modules = { root: { file: root, imports: ["lib"] }, lib: { file: lib } };
      succeeded(command[0], await compile(dir, [...command, ...platform.flags], modules, { mode }));
    };
    const [exports, api] = ["exports", "api"].map((part) => path.join(project.out, part, "lib.zig"));
    await side(["build-lib", "-dynamic", "--name", "lib"], exports, project.librarySource(), "Debug");
    await side(
      ["build-exe", "--name", "app", "-L.", "-llib", "-rpath", dir],
      path.join(project.src, "app.zig"),
      api,
      "ReleaseSmall",
    );
    const { stderr } = await platform.run(path.join(dir, `app${platform.executable}`), [], { cwd: dir });
    expect(stderr.replaceAll("\r\n", "\n")).toBe(tables.expected);
  });

  test.for(["Debug", "ReleaseFast"])(
    "works with --like-builds and through static_api in %s",
    async (mode, { expect }) => {
      const project = new Project({ ...tables, flags: ["--like-builds"] });
      await project.generate();
      const library = await project.buildLibrary({ mode });
      const shared = await runProgram(await project.buildConsumer(library, { mode }), { library });
      expect(shared.stderr).toBe(tables.expected);
      expect(await runProgram(await project.buildOneBinary({ mode }))).toEqual(shared);
    },
  );
});

test("a module with error tracing on one side only stops the program before main", async ({ expect }) => {
  const project = new Project({
    files: {
      "lib.zig":
        '/// @api\npub fn copy(gpa: @import("std").mem.Allocator) ![]u8 {\n    return gpa.dupe(u8, "text");\n}\n',
      "traced.zig": "pub fn start() error{Stalled}!void {}\n",
      "app.zig": `const std = @import("std");
pub fn main() !void {
    std.debug.print("main\\n", .{});
    try @import("traced").start();
    _ = try @import("lib").copy(std.heap.page_allocator);
}
`,
    },
    flags: ["--like-builds"],
  });
  await project.generate();
  const library = await project.buildLibrary({ mode: "ReleaseFast" });
  const outcome = async (...tracing) => {
    const dir = tempDir();
    const modules = [
      ...[
        "--dep",
        "lib",
        "--dep",
        "traced",
        "-OReleaseFast",
        "-fstrip",
        `-Mroot=${path.join(project.src, "app.zig")}`,
      ],
      ...[
        `-Mlib=${path.join(project.out, "api", "lib.zig")}`,
        ...tracing,
        `-Mtraced=${path.join(project.src, "traced.zig")}`,
      ],
    ];
    succeeded("the build", await compile(dir, ["build-exe", "--name", "app", library, ...modules], {}));
    return runProgram(path.join(dir, "app"), { library });
  };
  expect(await outcome()).toMatchObject({ status: 0, stderr: "main\n" });
  expect(await outcome("-ferror-tracing")).toMatchObject({
    status: 127,
    stderr: expect.stringMatching(/^zig-apigen: .*error tracing/),
  });
});

test("the helper switches one program between a shared library and one binary", async ({ expect }) => {
  const project = new BuildProject({
    "lib.zig": `const std = @import("std");
/// @api
pub var frames: u32 = 0;
pub const Job = struct {
    failure: ?error{ Late, Lost } = null,
    pub fn run(job: *Job) void {
        frames += 1;
        job.failure = error.Late;
    }
};
pub fn expectFrames(expected: []const u8) !void {
    const text = try std.fmt.allocPrint(std.testing.allocator, "{d}", .{frames});
    defer std.testing.allocator.free(text);
    try std.testing.expectEqualStrings(expected, text);
}
`,
    "app.zig": `const lib = @import("lib");
pub fn main() void {
    var job: lib.Job = .{};
    const step: *const fn (*lib.Job) void = lib.Job.run;
    step(&job);
    @import("std").debug.print("{?} {d}\\n", .{ job.failure.get(), lib.frames().* });
}
test {
    try lib.expectFrames("0");
}
`,
    "build.zig": `pub fn build(b: *@import("std").Build) void {
    const optimize = b.standardOptimizeOption(.{});
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig") });
    const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source, .all = true });
    const root = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host, .optimize = optimize });
    const is_static = b.option(bool, "static", "") orelse false;
    root.addImport("lib", if (is_static) lib.static_api else lib.api);
    if (!is_static) b.installArtifact(lib.library);
    b.installArtifact(b.addExecutable(.{ .name = "app", .root_module = root }));
    b.step("test", "").dependOn(&b.addRunArtifact(b.addTest(.{ .root_module = root })).step);
}
`,
  });
  for (const option of ["-Doptimize=ReleaseSmall", "-Dstatic"]) {
    const { ran } = await project.build([option]);
    expect(ran.some((step) => step.startsWith("compile lib"))).toBe(option !== "-Dstatic");
    expect((await run(project.path("zig-out", "bin", "app"), [])).stderr).toBe("error.Late 1\n");
  }
  await project.build(["-Dstatic", "test"]);
  await project.build(["test"]);
  // Without `all`, its body is not published.
  project.edit("build.zig", ".all = true", ".all = false");
  project.edit("lib.zig", "pub fn expectFrames", "/// @api\npub fn expectFrames");
  expect((await project.tryBuild(["test"])).stderr).toMatch(
    /`lib.expectFrames` compiles only in a test.*static_api/,
  );
}, 900_000);
