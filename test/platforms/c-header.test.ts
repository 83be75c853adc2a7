import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkout } from "../support/build.js";
import { readTree, tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { linkArgs, Project, runProgram } from "../support/project.js";
import { zig } from "../support/zig.js";

const strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
const headerOf = (project) => fs.readFileSync(path.join(project.out, "include", "lib.h"), "utf8");
const cc = (project, args) =>
  run(zig, ["cc", ...strict, "-I", path.join(project.out, "include"), ...args], { cwd: project.src });

describe("the C header", () => {
  const project = new Project({
    files: readTree(path.join(checkout, "test/cases/special/c-header")),
    flags: ["--c-header"],
  });
  const generated = once(() => project.generate());
  const library = once(() => generated().then(() => project.buildLibrary()));

  test("has the types, functions and comments", async () => {
    await generated();
    await expect(headerOf(project)).toMatchFileSnapshot("../snapshots/c-header.h");
  });

  test("leaves out what C cannot call, and says why", async () => {
    const warnings = [
      ...(await generated()).stderr.matchAll(/warning: `(\w+)` is left out of the C header: (.*), which/g),
    ];
    expect(Object.fromEntries(warnings.map(([, name, why]) => [name, why]))).toEqual({
      parse: "parameter `text` needs a slice",
      fail: "its result needs an error union",
      huge: "parameter `n` needs `u128`",
      later: "parameter `run` needs a function that is not `callconv(.c)`",
    });
  });

  test.each([
    ["C11", ["-std=c11"]],
    ["C++11", ["-x", "c++", "-std=c++11"]],
  ])("lets %s call the library", async (_, language) => {
    const [file, folder] = [await library(), tempDir()];
    succeeded("the compiler", await cc(project, [...language, "-c", "caller.c", "-o", `${folder}/caller.o`]));
    succeeded(
      "the linker",
      await run(zig, ["build-exe", "-lc", "caller.o", ...linkArgs(file)], { cwd: folder }),
    );
    expect((await runProgram(`${folder}/caller`, { library: file })).stdout).toBe("322.5\n1129\n34 3.25 1\n");
  });
});

test("a header for two targets has the layouts of each, and refuses a third", async () => {
  const source =
    'pub const Count = extern struct { n: c_long };\n\n/// @api("count")\npub fn count(c: Count) c_long {\n    return c.n;\n}\n';
  const project = new Project({
    files: { "lib.zig": source, "user.c": '#include "lib.h"\n' },
    flags: ["--c-header", "--target", "x86_64-linux-gnu", "--target", "x86_64-windows-gnu"],
  });
  await project.generate();
  const compile = (target) => cc(project, ["-target", target, "-c", "user.c", "-o", `${tempDir()}/user.o`]);
  succeeded("Linux", await compile("x86_64-linux-gnu"));
  succeeded("Windows", await compile("x86_64-windows-gnu"));
  expect((await compile("aarch64-macos")).stderr).toContain("this header was not generated for this target");
});
