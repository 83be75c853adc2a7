import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { BuildProject, checkout } from "../support/build.js";
import { apigen } from "../support/cli.js";
import { dynamicSymbols } from "../support/elf.js";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { zig } from "../support/zig.js";

const fast = "5, library: fast, consumer: fast";

// One project goes through these in order.
describe("the fast path", { timeout: 900_000 }, () => {
  const project = new BuildProject("test/projects/fast-path");
  const library = project.path("zig-out", "lib", "liblib.so");
  const printed = async (name) =>
    succeeded(name, await run(project.path("zig-out", "bin", name), [], { cwd: project.dir })).stderr;
  const linked = async (variant) => {
    await project.build([`-Dvariant=${variant}`]);
    return printed("linked");
  };
  const symbols = () => dynamicSymbols(library).exported.sort();

  /** Runs `check` with an edit, which it then takes back. */
  async function withEdit(file, from, to, check) {
    project.edit(file, from, to);
    try {
      await check();
    } finally {
      project.edit(file, to, from);
    }
  }

  test("serves a library, a linked program, a loader and a test", async () => {
    await project.build(["install", "loader", "test"]);
    expect(await printed("linked")).toBe(fast);
    expect(await printed("loader")).toBe("5, consumer: fast");
  });

  test("is not prepared again after an edit to a body", async () => {
    await withEdit("lib.zig", "height == 9", "height == 8", async () => {
      const { ran } = await project.build();
      expect(ran).toContainEqual(expect.stringMatching(/^compile lib lib/));
      expect(ran.filter((step) => step.startsWith("prepare"))).toEqual([]);
    });
  });

  test("leaves `load` and `explain --load` able to name the field", async () => {
    const oldLinked = path.join(tempDir(), "linked");
    fs.copyFileSync(project.path("zig-out", "bin", "linked"), oldLinked);
    await withEdit("units.zig", "u32", "i32", async () => {
      await project.build();
      expect(await printed("linked")).toBe(fast);
      expect(await printed("loader")).toMatch(/`lib.grow` differs at `parameter 1.\*.height`\n.*u32\n.*i32/);
      for (const consumer of [oldLinked, project.path("zig-out", "bin", "loader")]) {
        const { status, stdout } = await apigen(project.dir, ["explain", "--load", consumer, library]);
        expect(stdout).toContain("in the field `height` of `lib.Player`");
        expect(status).toBe(3);
      }
    });
  });

  test("serves a Debug consumer of an optimised library", async () => {
    expect(await linked("optimised")).toBe(fast);
  });

  test("serves the consumers of a committed folder and of a prebuilt library, without Node", async () => {
    await project.build(["install", "publish"]);
    const fromTable = symbols();
    fs.cpSync(project.path("zig-out", "published"), project.path("published"), { recursive: true });
    await project.build(["-Dvariant=generated", "update-api"]);

    await project.build(["-Dvariant=prebuilt"], { PATH: "" });
    expect(await printed("linked")).toBe(fast);
    await project.build(["-Dvariant=generated"], { PATH: "" });
    expect(await printed("linked")).toMatch(/^5, library: only the build helper.*, consumer: fast$/);
    expect(symbols()).toEqual(fromTable);
  });

  test("is missed by a consumer that is built differently, which says why", async () => {
    expect(await linked("single_threaded")).toContain(
      "5, library: fast, consumer: `builtin.single_threaded` is not",
    );
    await withEdit("linked.zig", ".log_level = .err", ".fmt_max_depth = 7", async () => {
      expect(await linked("plain")).toContain("consumer: the root file sets `std_options.fmt_max_depth`");
    });
  });

  test.for([
    ["a replaced import", "other_import", "u32"],
    ["a module that reads `root`", "plain", 'if (@hasDecl(@import("root"), "main")) u64 else u32'],
    ["the kind of binary", "plain", 'if (@import("builtin").output_mode == .Exe) u64 else u32'],
    ["the log level", "plain", 'if (@import("std").options.log_level == .err) u64 else u32'],
  ])("does not hide a type that differs through %s", async ([, variant, type]) => {
    await withEdit("units.zig", "= u32;", `= ${type};`, async () => {
      const { status, stderr } = await project.tryBuild([`-Dvariant=${variant}`]);
      expect(stderr).toMatch(/undefined.* lib\.grow\.v/);
      expect(status).not.toBe(0);
    });
  });
});

test("the fast path serves a host and its plugin, with their interfaces", { timeout: 900_000 }, async () => {
  const project = new BuildProject("test/projects/plugins");
  project.edit(
    "host.zig",
    "total += 1;",
    'total += 1;\n    if (@import("apigen").fast_path_miss) |cause| @panic(cause);',
  );
  fs.appendFileSync(
    project.path("plugin.zig"),
    'comptime { if (@import("host").apigen.fast_path_miss) |cause| @compileError(cause); }',
  );
  project.edit("plugin.zig", ".fmt_max_depth = 11", ".signal_stack_size = null");
  await project.build(["run"]);
  const tables = Object.entries(project.read(".zig-cache/o")).filter(([name]) =>
    /^apigen-\w+\/apigen-fingerprints.zig$/.test(name),
  );
  expect(tables.map(([, text]) => text.includes('@"%interface.v1.Counter.'))).toEqual([true, true]);
});

test("a table is held back if a source is saved after it was made", { timeout: 900_000 }, async () => {
  const dir = tempDir({ "table.zig": "the table", "source.zig": "old" });
  const source = path.join(dir, "source.zig");
  const oldDigest = "cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4";
  fs.writeFileSync(path.join(dir, "stamps"), `3 0 ${oldDigest} ${source}\0`);
  const released = async () => {
    const args = [
      "run",
      path.join(checkout, "build/tool/main.zig"),
      "--",
      "release",
      "table.zig",
      "placed.zig",
      "stamps",
    ];
    succeeded("the tool", await run(zig, args, { cwd: dir }));
    return fs.readFileSync(path.join(dir, "placed.zig"), "utf8");
  };
  expect(await released()).toBe("the table");
  fs.writeFileSync(source, "new");
  expect(await released()).toContain("source.zig` was edited during the build");
});
