import fs from "node:fs";
import { expect, test } from "vitest";
import { Project, runProgram } from "../support/project.js";

const page = fs.readFileSync(new URL("../../docs/crossing.md", import.meta.url), "utf8");
const blocksOf = (side) =>
  Array.from(page.matchAll(/```zig\n\/\/ (\w+)\n([^`]*)```/g)).flatMap(([, each, code]) =>
    each === side ? code : [],
  );

test("the examples of what crosses compile and run", async () => {
  const uses = blocksOf("consumer").map((code) => `{\n${code}}\n`);
  const project = new Project({
    files: {
      "lib.zig": `const std = @import("std");\n${blocksOf("library").join("\n")}`,
      "app.zig": `const std = @import("std");
const lib = @import("lib");
pub fn main(init: std.process.Init) !void {
const gpa, const io = .{ init.gpa, init.io };
${uses.join("")}}
`,
    },
  });
  await project.generate();
  const library = await project.buildLibrary();
  const result = await runProgram(await project.buildConsumer(library), { library });
  expect(result).toMatchObject({ status: 0, stdout: "score: 42\n", stderr: "" });
});
