import { expect, test } from "vitest";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";

export function describeKeptState(platform) {
  test.concurrent("a reload carries over the variables that are marked, if their types agree", async () => {
    const programs = new Programs("kept", platform);
    const first = await programs.library();
    const changed = [await programs.library("retyped"), await programs.library("inner")];
    const result = await programs.run(await programs.consumer(), [first, first, ...changed]);
    expect(succeeded("the program", result).stderr.split("\n")).toEqual([
      "{ 1, 2, 3, 4, 1, 1 }",
      "{ 2, 4, 6, 8, 1, 1 }",
      "live: the state `lib.kept` has changed",
      "{ 3, 6, 9, 12, 2, 2 }",
      "live: the state `lib.step.local.calls` has changed",
      "{ 4, 8, 12, 16, 3, 3 }",
      "",
    ]);
  });
}
