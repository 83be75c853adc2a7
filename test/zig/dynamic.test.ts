import { test } from "vitest";
import { loadCases } from "../support/cases.js";
import { Project, runProgram } from "../support/project.js";

for (const dynamic of loadCases("dynamic")) {
  test.concurrent(dynamic.name, async ({ expect }) => {
    const project = new Project(dynamic);
    await project.generate();
    const library = await project.buildLibrary();
    const consumer = await project.buildConsumer(library);
    expect(await runProgram(consumer, { library })).toMatchObject({ status: 0, stderr: dynamic.expected });
  });
}
