import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Project, runProgram } from "../support/project.js";
import { zig } from "../support/zig.js";
import { loadCase } from "../support/cases.js";

test("the runtime's own tests pass", async () => {
  const root = fileURLToPath(new URL("../../runtime/tests.zig", import.meta.url));
  const { stderr } = succeeded("zig test", await run(zig, ["test", "-fstrip", root], { cwd: tempDir() }));
  expect(stderr).toMatch(/All [1-9]\d+ tests passed/);
});

describe.concurrent("a bridge", () => {
  const built = once(async () => {
    const project = new Project(loadCase("special", "bridge-limits"));
    await project.generate();
    const library = await project.buildLibrary();
    return { library, consumer: await project.buildConsumer(library) };
  });
  const runWith = async (word) => runProgram((await built()).consumer, { ...(await built()), args: [word] });

  test("takes no memory for a call", async () => {
    expect(await runWith("memory")).toMatchObject({ status: 0, stderr: "200000 bytes, 0 pages more\n" });
  });

  test("keeps a reader in step that both sides read", async () => {
    expect(await runWith("reader")).toMatchObject({ status: 0, stderr: "a def\n" });
  });
});
