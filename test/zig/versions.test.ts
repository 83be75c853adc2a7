import { describe, test } from "vitest";
import { bundle, runBundle } from "../support/bundle.js";
import { loadCase } from "../support/cases.js";
import { succeeded } from "../support/process.js";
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
// These pass types of `std` that are the same in both versions.
const throughStd = ["allocator", "held-by-pointer", "readers", "writers-kept"];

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

    async function link(name) {
      const project = new Project(loadCase("parity", name));
      await project.generate(libraryBuild);
      const library = await project.buildLibrary(libraryBuild);
      return { project, library, linked: await project.tryBuildConsumer(library, consumerBuild) };
    }

    test.for(throughStd)("gives the right answer in the %s case", async (name, { expect }) => {
      const { project, library, linked } = await link(name);
      const consumer = succeeded("the consumer's build", linked).file;
      expect(await runProgram(consumer, { library })).toEqual(await runStatic(project, consumerBuild));
    });

    test("refuses a function that takes an `Io`, whose operations differ", async ({ expect }) => {
      expect((await link("io")).linked.stderr).toMatch(/undefined symbol: \S*lib\.save\./);
    });
  });
}
