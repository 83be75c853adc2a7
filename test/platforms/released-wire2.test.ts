// Binaries and folders of the release that introduced wire 2, against those of the build helper and its fast path.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { BuildProject, checkout } from "../support/build.js";
import { apigen } from "../support/cli.js";
import { dynamicSymbols } from "../support/elf.js";
import { readTree, tempDir, writeTree } from "../support/files.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";
import { releasedFile } from "../support/released.js";

const source = { "lib.zig": releasedFile("src/lib.zig") };
const folder = readTree(path.join(checkout, "test/released/wire2"));
const consumers = {
  plain: "flip=2 rate=7 refused=1 sum=9 gap=30 accept=15 area=36 push=8 bump=41 ",
  streams: "started hello",
  loader: "flip=2",
};

const explainer = `const std = @import("std");
const lib = @import("lib");
pub const apigen_options = .{ .load = &.{"lib"} };
pub fn main(init: std.process.Init) !void {
    var diagnostic: lib.apigen.Diagnostic = .{};
    const path = (try init.minimal.args.toSlice(init.arena.allocator()))[1];
    _ = lib.apigen.load(init.io, path, &diagnostic) catch return std.debug.print("{f}", .{diagnostic});
    _ = lib.sum(undefined);
}
`;

const buildFile = `const std = @import("std");
const apigen = @import("zig_apigen");

fn module(b: *std.Build, path: []const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = b.path(path), .target = b.graph.host, .strip = true });
}

pub fn build(b: *std.Build) void {
    const From = enum { source, generated, prebuilt };
    const from = b.option(From, "from", "") orelse .source;
    var apis: [2]*std.Build.Module = undefined;
    if (from == .prebuilt) {
        const lib = apigen.addPrebuilt(b, .{ .name = "lib", .folder = b.path("apigen"), .target = b.graph.host });
        b.getInstallStep().dependOn(lib.install);
        apis = .{ lib.api, lib.loadable_api };
    } else {
        const lib = apigen.addLibrary(b, .{ .name = "lib", .root_module = module(b, "lib.zig"), .generated = if (from == .generated) b.path("apigen") else null });
        b.installArtifact(lib.library);
        b.step("library", "").dependOn(&b.addInstallArtifact(lib.library, .{}).step);
        apis = .{ lib.api, lib.loadable_api };
    }
    for ([_][]const u8{ "plain", "streams", "loader" }, [_]usize{ 0, 0, 1 }) |name, api| {
        const program = b.addExecutable(.{ .name = name, .root_module = module(b, b.fmt("{s}.zig", .{name})) });
        program.root_module.addImport("lib", apis[api]);
        b.installArtifact(program);
    }
}
`;

describe("the first release of wire 2", { timeout: 900_000 }, () => {
  const released = new Project({ files: source });
  writeTree(released.out, folder);
  const releasedLibrary = once(() => released.buildLibrary());

  const programs = Object.fromEntries(
    Object.keys(consumers).map((name) => [`${name}.zig`, releasedFile(`${name}.zig`)]),
  );
  const project = new BuildProject({ ...source, ...programs, "build.zig": buildFile });
  writeTree(project.path("apigen"), folder);
  const library = project.path("zig-out", "lib", "liblib.so");

  const printed = async (program, file) =>
    (await runProgram(program, { library: file, args: [file] })).stdout;
  async function expectInstalledToRun(file) {
    for (const [name, stdout] of Object.entries(consumers)) {
      // Away from the library that was installed beside it.
      const copy = path.join(tempDir(), "bin", name);
      fs.cpSync(project.path("zig-out", "bin", name), copy);
      expect(await printed(copy, file), name).toBe(stdout);
    }
  }

  test("has the symbols that a library has now, and serves today's consumers", async () => {
    await project.build();
    const own = (file) =>
      dynamicSymbols(file)
        .exported.filter((name) => name.startsWith("lib."))
        .sort();
    expect(own(library)).toEqual(own(await releasedLibrary()));
    await expectInstalledToRun(await releasedLibrary());
  });

  test.for(Object.entries(consumers))(
    "has a consumer, %s, that runs with today's library",
    async ([name, stdout]) => {
      const consumer = await released.buildConsumer(await releasedLibrary(), {
        source: releasedFile(`${name}.zig`),
      });
      expect(await printed(consumer, library)).toBe(stdout);
    },
  );

  test("has a folder that works as `generated`, and as a prebuilt library", async () => {
    await project.build(["-Dfrom=generated"]);
    await expectInstalledToRun(library);
    fs.cpSync(await releasedLibrary(), project.path("apigen", "lib", "liblib.so"));
    await project.build(["-Dfrom=prebuilt"]);
    await expectInstalledToRun(library);
  });

  test("has an API that `diff` finds today's compatible with", async () => {
    const current = new Project({ files: source });
    await current.generate();
    const { stdout } = await apigen(tempDir(), ["diff", released.out, current.out, "--format", "json"]);
    expect(
      JSON.parse(stdout).changes.map(({ declaration, verdicts }) => `${declaration} ${verdicts}`),
    ).toEqual(["apigen needs-rebuild"]);
  });

  test("has a loader that reads the records of today's library, and names the field", async () => {
    project.edit("lib.zig", "Node = null", "Node = null, tag: u8 = 0");
    await project.build(["library"]);
    const loader = await released.buildConsumer(await releasedLibrary(), { source: explainer });
    expect((await runProgram(loader, { args: [library] })).stderr).toMatch(
      /`lib.sum` differs at `parameter 1.\*`[^]*tag/,
    );
  });
});
