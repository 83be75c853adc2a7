import path from "node:path";
import { test } from "vitest";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { Project } from "../support/project.js";
import { compile, compileErrors } from "../support/zig.js";

/** Links a program against two libraries that are both named `lib`. The first has `version`, and returns 1. */
async function withSecondOffering(name) {
  const dir = tempDir({
    "app.zig": `pub fn main() u8 { return 10 * @import("audio").version() + @import("video").${name}(); }`,
  });
  const modules = { root: { file: "app.zig", imports: ["audio", "video"] } };
  for (const [part, offered, result] of [
    ["audio", "version", 1],
    ["video", name, 7],
  ]) {
    const project = new Project({
      files: { "lib.zig": `/// @api\npub fn ${offered}() u8 { return ${result}; }\n` },
    });
    await project.generate();
    const sources = {
      root: { file: path.join(project.out, "exports/lib.zig"), imports: ["lib"] },
      lib: { file: path.join(project.src, "lib.zig") },
    };
    succeeded("a library's build", await compile(dir, ["build-lib", "-dynamic", "--name", part], sources));
    modules[part] = { file: path.join(project.out, "api/lib.zig") };
  }
  return {
    dir,
    built: await compile(dir, ["build-exe", "--name", "app", "-L.", "-laudio", "-lvideo"], modules),
  };
}

test.concurrent("two libraries of one name that both have a function are refused", async ({ expect }) => {
  const { built } = await withSecondOffering("version");
  expect(compileErrors(built)).toMatch(/collision: .*lib.*version.*--name/);
});

test.concurrent("two libraries of one name that have nothing in common work", async ({ expect }) => {
  const { dir, built } = await withSecondOffering("frames");
  succeeded("the program's build", built);
  expect(await run(path.join(dir, "app"), [], { cwd: dir, env: { LD_LIBRARY_PATH: dir } })).toMatchObject({
    status: 17,
  });
});
