import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";

const selfHosted = { mode: "Debug", llvm: false };

const project = new Project(loadCase("special", "layouts"));
const libraries = once(async () => {
  await project.generate();
  return {
    same: await project.buildLibrary(selfHosted),
    llvm: await project.buildLibrary({ mode: "Debug", llvm: true }),
    fast: await project.buildLibrary({ mode: "ReleaseFast" }),
  };
});

/** What a self-hosted Debug consumer that prints `call` does with each build of the library. */
async function outcomes(functionName, call) {
  const source = `const lib = @import("lib");
pub fn main() void {
    @import("std").debug.print("{d}", .{lib.${functionName}${call}});
}`;
  const consumer = await project.buildConsumer((await libraries()).same, { ...selfHosted, source });
  const results = {};
  for (const [name, library] of Object.entries(await libraries())) {
    const { status, stderr } = await runProgram(consumer, { library });
    results[name] = status !== 0 && stderr.includes(functionName) ? "refused" : stderr;
  }
  return results;
}

describe.concurrent("one source with two layouts", () => {
  test("a bare union is refused without its safety tag", async ({ expect }) => {
    expect(await outcomes("bareUnion", "().int")).toEqual({ same: "7", llvm: "7", fast: "refused" });
  });

  test("a hash map is refused without its safety lock", async ({ expect }) => {
    expect(await outcomes("mapByPointer", "(&.empty)")).toMatchObject({ same: "0", fast: "refused" });
  });

  test("a padded integer behind a pointer is refused across back ends", async ({ expect }) => {
    const results = await outcomes("paddedByPointer", "(&.{ .code_point = 8364 })");
    expect(results).toEqual({ same: "8364", llvm: "refused", fast: "refused" });
  });

  test("the same type by value crosses, whatever else in the library differs", async ({ expect }) => {
    const results = await outcomes("paddedByValue", "(.{ .code_point = 8364 })");
    expect(results).toEqual({ same: "8364", llvm: "8364", fast: "8364" });
  });
});
