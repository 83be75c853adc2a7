import { loadCase } from "./cases.js";
import { once } from "./once.js";
import { Project, runProgram } from "./project.js";

/**
 * One consumer, built against the first release in `test/cases/upgrades/NAME`. The returned function
 * builds a second release with `edits`, each `[from, to]`, and runs that consumer against both.
 */
export function upgrader(name) {
  const { files, flags } = loadCase("upgrades", name);
  const first = once(async () => {
    const { project, library } = await release(files["lib.zig"]);
    const consumer = await project.buildConsumer(library);
    return { consumer, before: await runProgram(consumer, { library }) };
  });

  async function release(source) {
    const project = new Project({ files: { ...files, "lib.zig": source }, flags });
    await project.generate();
    return { project, library: await project.buildLibrary() };
  }

  return async (edits) => {
    const { consumer, before } = await first();
    const { library } = await release([["return 1;", "return 2;"], ...edits].reduce(edit, files["lib.zig"]));
    return { before, after: await runProgram(consumer, { library }) };
  };
}

function edit(source, [from, to]) {
  if (!source.includes(from)) throw new Error(`The first release has no '${from}' to edit`);
  return source.replaceAll(from, to);
}
