import { describe, test } from "vitest";
import { once } from "../support/once.js";
import { everyPair } from "../support/pairs.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { randomLibrary } from "../support/random-library.js";

const seed = Number(process.env.SEED ?? 1);
const functionCount = 100;
const builds = { Debug: { mode: "Debug" }, ReleaseFast: { mode: "ReleaseFast" } };

const project = new Project(randomLibrary(seed, functionCount));
const expected = once(() => runStatic(project, builds.ReleaseFast));

describe.concurrent(`${functionCount} random functions from seed ${seed}`, () => {
  for (const pair of everyPair(project, builds)) {
    test(pair.title, async ({ expect }) => {
      const { consumer, library } = await pair.build();
      const result = await runProgram(consumer, { library });
      expect(result).toEqual(await expected());
      expect(result.stdout.trimEnd().split("\n")).toHaveLength(functionCount);
    });
  }
});
