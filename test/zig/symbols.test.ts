import path from "node:path";
import { test } from "vitest";
import { loadCase } from "../support/cases.js";
import { dynamicSymbols } from "../support/elf.js";
import { run, succeeded } from "../support/process.js";
import { linkArgs, Project, runProgram } from "../support/project.js";
import { zig } from "../support/zig.js";

test.concurrent("C calls an exact symbol that has a C signature", async ({ expect }) => {
  const fromC = loadCase("special", "called-from-c");
  const project = new Project(fromC);
  await project.generate();
  const library = await project.buildLibrary();
  const command = ["build-exe", "caller.c", "-lc", "-OReleaseSmall", ...linkArgs(library)];
  succeeded("the C program's build", await run(zig, command, { cwd: project.src }));

  const result = await runProgram(path.join(project.src, "caller"), { library });
  expect(result).toMatchObject({ status: 0, stdout: fromC.expected });
});

test.concurrent("--name is the prefix of each function's symbol", async ({ expect }) => {
  const files = { "lib.zig": "/// @api\npub fn simulate() void {}\npub fn unmarked() void {}\n" };
  const project = new Project({ files, flags: ["--name", "physics"] });
  await project.generate();
  const { exported } = dynamicSymbols(await project.buildLibrary());
  expect(exported.filter((name) => /simulate|unmarked/.test(name))).toEqual([
    expect.stringMatching(/^physics\.simulate/),
  ]);
});
