import { describe, test } from "vitest";
import { once } from "../support/once.js";
import { everyPair } from "../support/pairs.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { randomLibrary } from "../support/random-library.js";

const firstSeed = Number(process.env.SEED ?? 1);
const total = Number(process.env.SIGNATURES ?? 100);
const functionCount = Math.min(total, 200);
// In Debug Zig uses its own back end, and in ReleaseFast LLVM.
const builds = { Debug: { mode: "Debug" }, ReleaseFast: { mode: "ReleaseFast" } };
const seeds = Array.from({ length: Math.ceil(total / functionCount) }, (_, index) => firstSeed + index);

describe.for(seeds)(`${functionCount} random functions from seed %i`, (seed) => {
  const project = new Project(randomLibrary(seed, functionCount));
  const expected = once(() => runStatic(project, builds.Debug));

  for (const pair of everyPair(project, builds)) {
    test.concurrent(pair.title, async ({ expect }) => {
      const { consumer, library } = await pair.build();
      const result = await runProgram(consumer, { library });
      expect(result).toEqual(await expected());
      expect(result.stdout.trimEnd().split("\n")).toHaveLength(functionCount);
    });
  }

  const alike = new Project({ ...randomLibrary(seed, functionCount), flags: ["--like-builds"] });
  const generated = once(() => alike.generate());

  test.concurrent.for(Object.keys(builds))("with --like-builds, in %s", async (name, { expect }) => {
    await generated();
    const library = await alike.buildLibrary(builds[name]);
    const consumer = await alike.buildConsumer(library, builds[name]);
    expect(await runProgram(consumer, { library })).toEqual(await expected());
  });

  test.concurrent.for(Object.keys(builds))("through static_api, in %s", async (name, { expect }) => {
    await generated();
    expect(await runProgram(await alike.buildOneBinary(builds[name]))).toEqual(await expected());
  });
});
