import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { tempDir } from "../support/files.js";
import { run } from "../support/process.js";

const expected = "SECRET GFX starts\nvoid error.Full void 13 true 100 7 hello\n";

describe("a library that includes modules", { timeout: 900_000 }, () => {
  const project = new BuildProject("test/projects/modules");
  const output = async (program = "app") =>
    (await run(project.path("zig-out", "bin", program), [], { cwd: project.dir })).stderr;
  const hasImplementation = (file) => /SECRET/.test(fs.readFileSync(project.path("zig-out", file), "latin1"));

  test.each(["source", "static_api", "load", "link"])("gives the same through %s", async (how) => {
    expect((await project.build([`-Dhow=${how}`])).stderr).not.toContain("warning");
    expect(await output()).toBe(expected);
    expect(hasImplementation("bin/app")).toBe(how === "source" || how === "static_api");
  });

  test("an edit to a body in a module leaves the fingerprints as they are", async () => {
    project.edit("wire/Sink.zig", "return sent;", "return sent + 1;");
    const { ran } = await project.build(["-Dhow=link"]);
    project.edit("wire/Sink.zig", "return sent + 1;", "return sent;");
    expect(await output()).toBe(expected.replace("13", "14"));
    expect(ran.filter((step) => step.startsWith("prepare fingerprints"))).toEqual([]);
  });

  test("a mistake in a module is shown at its own line", async () => {
    project.edit("wire/Sink.zig", "return sent;", "return sent.typo;");
    const { stderr } = await project.tryBuild(["-Dhow=link"]);
    project.edit("wire/Sink.zig", "return sent.typo;", "return sent;");
    expect(stderr).toMatch(/wire\/Sink\.zig:20:\d+: warning: .* left out: .* field access/);
  });

  test("gives the same to a plugin of a host", async () => {
    await project.build(["-Dhow=plugin"]);
    expect(await output("lib")).toBe(expected);
    expect(hasImplementation("lib/libapp.so")).toBe(false);
  });

  test("gives the same once published, with no Node", async () => {
    await project.build(["-Dhow=link", "publish"]);
    await project.build(["-Dhow=prebuilt"], { PATH: tempDir() });
    expect(await output()).toBe(expected);
  });

  test("gives the same from a committed folder, which an edit to a module makes stale", async () => {
    await project.build(["-Dhow=generated", "update-api"]);
    await project.build(["-Dhow=generated"], { PATH: tempDir() });
    expect(await output()).toBe(expected);
    project.edit("wire/Sink.zig", "sent += 1", "sent += 2");
    const { stderr } = await project.tryBuild(["-Dhow=generated"]);
    project.edit("wire/Sink.zig", "sent += 2", "sent += 1");
    expect(stderr).toMatch(/out of date: `.*wire\/Sink\.zig` has changed/);
  });

  test.each([
    ["link", "-Dwith-source"],
    ["static_api", "-Dwith-source"],
    ["link", "-Dsecond-library"],
  ])("a consumer of %s that has the module twice is told: %s", async (how, option) => {
    const build = () => project.tryBuild([`-Dhow=${how}`, option]);
    let { status, stderr } = await build();
    // On a busy machine the compiler may stop before `zig build` has written to it, which then hides its message.
    for (let tries = 0; tries < 5 && stderr.includes("BrokenPipe"); tries++)
      ({ status, stderr } = await build());
    expect(stderr).toMatch(/^error: .*`wire` is part of the library `lib`.*`import_table`/m);
    expect(status).not.toBe(0);
  });

  test("a name that is no module gets a list of those there are", async () => {
    const { stderr } = await project.tryBuild(["-Dhow=link", "-Dinclude=wires"]);
    expect(stderr).toContain("`wires`, which is no module of `lib`");
    expect(stderr).toContain("its modules are `relay`, `gfx`, `options`, `wire`");
  });

  test("C code that is not included gets a warning, whose fix works", async () => {
    project.edit("build.zig", ', "gfx" },', " },");
    project.edit("lib.zig", "pub const gfx", "const gfx");
    const warned = await project.build(["-Dhow=link", "publish"]);
    expect(warned.stderr).toMatch(/lib\.zig:2:\d+: warning: the module `gfx` has C code .* exists twice/);
    expect(warned.stderr).toContain("leave `gfx` out of `api_imports`");
    project.edit("build.zig", ".all = true,", '.all = true, .api_imports = &.{"options"},');
    project.edit("build.zig", 'api.import_table.get("gfx").?', "gfx");
    expect((await project.build(["-Dhow=link", "publish"])).stderr).not.toContain("warning");
  });
});

test("the probe gets a module's settings, and a graph that no command line holds", async () => {
  const count = 60;
  const project = new BuildProject({
    ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`part${index}.zig`, ""])),
    "lib.zig": `pub fn check(n: u32) !u32 {
    if (@import("builtin").valgrind_support) @compileError("the module turns this off");
    return if (n > 7) error.Big else n;
}
`,
    "app.zig": `const lib = @import("lib");
pub fn main() void {
    if (lib.apigen.fast_path_miss) |cause| @compileError(cause);
    @import("std").debug.print("{!}\\n", .{lib.check(8)});
}
`,
    "build.zig": `pub fn build(b: *@import("std").Build) void {
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .valgrind = false });
    for (0..${count}) |index| {
        const module = b.createModule(.{ .root_source_file = b.path(b.fmt("part{d}.zig", .{index})) });
        for (source.import_table.keys(), source.import_table.values()) |name, earlier| module.addImport(name, earlier);
        source.addImport(b.fmt("subsystem{d}", .{index}), module);
    }
    const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source, .all = true });
    const root = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host, .valgrind = false });
    root.addImport("lib", lib.api);
    b.default_step.dependOn(&b.addRunArtifact(b.addExecutable(.{ .name = "app", .root_module = root })).step);
}
`,
  });
  const { stderr } = await project.build(["--verbose"]);
  expect(stderr).toContain("error.Big\n");
  const commands = stderr.split("\n").filter((line) => /zig-apigen(\.js|-tool) /.test(line));
  expect(Math.max(...commands.map((line) => line.length))).toBeLessThan(32_767);
}, 900_000);
