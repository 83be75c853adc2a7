import { test } from "vitest";
import { loadCases, snapshotPath } from "../support/cases.js";
import { dynamicSymbols } from "../support/elf.js";
import { run } from "../support/process.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { isReferenceZig, zig } from "../support/zig.js";

for (const parity of loadCases("parity")) {
  test.concurrent(parity.name, async ({ expect }) => {
    const project = new Project(parity);
    await project.generate();
    const library = await project.buildLibrary();
    const consumer = await project.buildConsumer(library);
    expect(await runProgram(consumer, { library })).toEqual(await runStatic(project));

    expect(dynamicSymbols(library).exported).toEqual(expect.arrayContaining(parity.symbols));
    // Had the API copied every body, the outputs would agree with no call across.
    expect(dynamicSymbols(consumer).imported).toContainEqual(expect.stringMatching(/^(lib|engine)\./));

    const api = Object.entries(project.api());
    expect(api.filter(([, text]) => text.includes("SECRET")).map(([file]) => file)).toEqual([]);
    if (!isReferenceZig) return;

    const formatting = await run(zig, ["fmt", "--check", "api", "exports"], { cwd: project.out });
    expect(formatting).toMatchObject({ status: 0, stdout: "", stderr: "" });
    // Only the files that mirror a source, which leaves out the copy of the runtime.
    for (const [file, text] of api.filter(([file]) => file in parity.files)) {
      await expect(text).toMatchFileSnapshot(snapshotPath("api", parity.name, file));
    }
    await expect(project.shims()).toMatchFileSnapshot(snapshotPath("exports", `${parity.name}.zig`));
  });
}
