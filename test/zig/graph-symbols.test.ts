import { createHash } from "node:crypto";
import { describe, test } from "vitest";
import { dynamicSymbols } from "../support/elf.js";
import { once } from "../support/once.js";
import { Project } from "../support/project.js";
import { libraryOf, namedGraphs, randomGraph } from "../support/type-graphs.js";
import { isReferenceZig } from "../support/zig.js";

/** For each graph, a hash of the symbols that the first release of wire 2 gave it. Linked consumers rely on them. */
const released = {
  holdersOfARecursiveValue: "85f75130729e27be",
  holdersOfLeaves: "911aa2feac551dba",
  ringOfEquals: "b81d16bea64d0d9f",
  smallTree: "73a4182446430acf",
  tree: "441152e61b9e7a37",
  treeOfEquals: "2d7a54704b12244f",
  treeOfThreeKinds: "46388ea4cd7c2d9f",
  seed1: "427566c3b2dfcf6d",
  seed2: "81f755641edc34c3",
  seed3: "350ec0e87aa55f04",
  seed4: "48f73ef4a567d7b1",
  seed5: "a38d363dccf942d6",
  seed6: "5ffd451f65698d84",
  seed7: "7b8241887f3cabbc",
  seed8: "0b5b9314a057cf49",
  seed9: "d9f22523ec1b7410",
  seed10: "d6252a01c3bc97b0",
  seed11: "e12e14a57bfc912b",
  seed12: "1026893cc7d3402b",
};

const seeds = Array.from({ length: 12 }, (_, index) => index + 1);
const graphs = { ...namedGraphs, ...Object.fromEntries(seeds.map((n) => [`seed${n}`, randomGraph(n)])) };

const exported = once(async () => {
  const project = new Project({ files: { "lib.zig": libraryOf(graphs) } });
  await project.generate();
  return dynamicSymbols(await project.buildLibrary()).exported.sort();
});

// A symbol depends on the layout of its types, and so on the compiler and the processor.
describe.runIf(isReferenceZig && process.arch === "x64")("a graph of types keeps its symbols", () => {
  test.for(Object.keys(graphs))("%s", async (name, { expect }) => {
    const symbols = (await exported()).filter((symbol) => symbol.startsWith(`lib.${name}.`)).join("\n");
    expect(createHash("sha256").update(symbols).digest("hex").slice(0, 16)).toBe(released[name]);
  });
});
