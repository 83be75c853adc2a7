import { test } from "vitest";
import { bundle, runBundle } from "../support/bundle.js";
import { loadCases } from "../support/cases.js";
import { once } from "../support/once.js";
import { everyPair } from "../support/pairs.js";
import { Project } from "../support/project.js";

const builds = {
  // Not stripped: only then do its functions take the hidden parameter for error traces.
  "Debug (self-hosted)": { mode: "Debug", llvm: false, strip: false },
  "Debug (LLVM)": { mode: "Debug", llvm: true },
  ReleaseSafe: { mode: "ReleaseSafe" },
  ReleaseFast: { mode: "ReleaseFast" },
  ReleaseSmall: { mode: "ReleaseSmall" },
};

// `compression`, `io-returned` and `large-values` would each add many seconds to every build with LLVM.
// In a release build `undefined-allocator` holds a random address, which nothing can tell from a vtable's.
const debugOnly = ["compression", "io-returned", "large-values", "undefined-allocator"];
const cases = loadCases("parity").filter(
  ({ name, flags }) => flags.length === 0 && !debugOnly.includes(name),
);

const project = new Project(bundle(cases));
const expected = once(async () => runBundle(cases, await project.buildStatic()));

test("the joined cases run when imported as source", async ({ expect }) => {
  expect(Object.entries(await expected()).filter(([, { status }]) => status !== 0)).toEqual([]);
});

for (const pair of everyPair(project, builds)) {
  test.concurrent(pair.title, async ({ expect }) => {
    const { consumer, library } = await pair.build();
    expect(await runBundle(cases, consumer, library)).toEqual(await expected());
  });
}
