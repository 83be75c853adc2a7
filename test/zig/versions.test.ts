import { describe, test } from "vitest";
import { bundle, runBundle } from "../support/bundle.js";
import { loadCase } from "../support/cases.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { otherZig, zig } from "../support/zig.js";

// These use no type of `std` that differs, so a refusal would mean that the fingerprint depends on the compiler.
const sameLayouts = [
  "assets",
  "callbacks",
  "errors",
  "nested-errors",
  "opaque-kinds",
  "padding",
  "streams-reassigned",
  "types",
];
const throughStd = ["allocator", "held-by-pointer", "io", "readers", "writers-kept"];

const refusal = /undefined symbol: \S*lib\.\w+/;

const directions = [
  ["a library from ZIG with a consumer from ZIG_OTHER", { compiler: zig }, { compiler: otherZig }],
  ["a library from ZIG_OTHER with a consumer from ZIG", { compiler: otherZig }, { compiler: zig }],
];

for (const [title, libraryBuild, consumerBuild] of directions) {
  describe(title, { skip: !otherZig, concurrent: true }, () => {
    test("gives the right answers where layouts agree", async ({ expect }) => {
      const cases = sameLayouts.map((name) => loadCase("parity", name));
      const project = new Project(bundle(cases));
      await project.generate(libraryBuild);
      const library = await project.buildLibrary(libraryBuild);
      const consumer = await project.buildConsumer(library, consumerBuild);
      const expected = await runBundle(cases, await project.buildStatic(consumerBuild));
      expect(await runBundle(cases, consumer, library)).toEqual(expected);
    });

    test.for(throughStd)(
      "gives the right answer or names a function in the %s case",
      async (name, { expect }) => {
        const project = new Project(loadCase("parity", name));
        await project.generate(libraryBuild);
        const library = await project.buildLibrary(libraryBuild);
        const linked = await project.tryBuildConsumer(library, consumerBuild);
        const result = linked.status === 0 ? await runProgram(linked.file, { library }) : linked;
        if (result.status === 0) expect(result).toEqual(await runStatic(project, consumerBuild));
        else expect(result.stderr).toMatch(refusal);
      },
    );
  });
}
