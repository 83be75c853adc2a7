import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { apigen } from "../support/cli.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { everyPair } from "../support/pairs.js";
import { run } from "../support/process.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { stdFolder, zig } from "../support/zig.js";

const std = await stdFolder();

describe.concurrent("all of std", () => {
  test("is translated into files that pass ast-check", async ({ expect }) => {
    const out = tempDir();
    const result = await apigen(out, [path.join(std, "std.zig"), "--name", "big", "--all", "--no-infer"]);
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(Number(/(\d+) bound/.exec(result.stdout)[1])).toBeGreaterThan(2000);

    // This is `zig ast-check` on every file. It also lists, on stdout, those that it would format.
    const { stderr } = await run(zig, ["fmt", "--check", "--ast-check", out]);
    expect(stderr).toBe("");
  });
});

describe.concurrent("parts of std", () => {
  const parts = loadCase("special", "std-parts");
  const copied = [...parts.files["lib.zig"].matchAll(/"std\/(.*?)"/g)].map(([, file]) => file);
  for (const file of copied) {
    const text = fs.readFileSync(path.join(std, file), "utf8");
    // Each part stands on the compiler's `std`. Any other file is imported only by its tests.
    parts.files[`std/${file}`] = text.replace(/@import\("[^"]*\.zig"\)/g, '@import("std")');
  }
  const project = new Project(parts);
  const expected = once(() => runStatic(project));

  test("give the known answers when imported as source", async ({ expect }) => {
    expect((await expected()).stdout.split("\n")).toEqual(
      expect.arrayContaining([
        "1.2.3-rc.1+abc lt",
        "1234.57",
        "object_begin name array_begin café 12345 array_end SyntaxError",
      ]),
    );
  });

  // From 0.17 a list has another layout without safety checks, so BitStack would be refused in ReleaseFast.
  const builds = { Debug: { mode: "Debug" }, ReleaseSafe: { mode: "ReleaseSafe" } };
  for (const pair of everyPair(project, builds)) {
    test(`give the same with ${pair.title}`, async ({ expect }) => {
      const { consumer, library } = await pair.build();
      expect(await runProgram(consumer, { library })).toEqual(await expected());
    });
  }
});
