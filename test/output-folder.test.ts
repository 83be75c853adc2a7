import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "./support/cases.js";
import { readTree, writeTree } from "./support/files.js";
import { Project } from "./support/project.js";

const start = "/// @api\npub fn start() void {}\n";
const withAudio = {
  "lib.zig": `pub const audio = @import("sound/audio.zig");\n${start}`,
  "sound/audio.zig": "/// @api\npub fn play() void {}\n",
};

async function generated(files) {
  const project = new Project({ files, flags: ["--no-infer"] });
  await project.generate();
  return project;
}

/** Backdates the output, regenerates after `edits`, and returns the files that were written again. */
async function rewrittenAfter(project, edits) {
  const paths = Object.keys(readTree(project.out));
  for (const file of paths) fs.utimesSync(path.join(project.out, file), 0, 0);
  writeTree(project.src, edits);
  await project.generate();
  return paths.filter((file) => fs.statSync(path.join(project.out, file)).mtimeMs !== 0);
}

describe.concurrent("generating again", () => {
  test("rewrites nothing after an edit to a body", async ({ expect }) => {
    const edits = { "sound/audio.zig": "\n\n/// @api\npub fn play() void {\n    _ = 1;\n}\n" };
    expect(await rewrittenAfter(await generated(withAudio), edits)).toEqual([]);
  });

  test("rewrites only the API file that changed", async ({ expect }) => {
    const edits = { "sound/audio.zig": "/// @api\npub fn play(_: u8) void {}\n" };
    const rewritten = await rewrittenAfter(await generated(withAudio), edits);
    expect(rewritten.filter((file) => file.startsWith("api/"))).toEqual(["api/sound/audio.zig"]);
  });

  test("removes stale files, the lowered copy included", async ({ expect }) => {
    const project = await generated({ ...withAudio, "sound/audio.zig": "api fn play() void {}\n" });
    expect(readTree(project.out)).toHaveProperty(["lowered/sound/audio.zig"]);
    writeTree(project.src, { "lib.zig": start });
    await project.generate();
    expect(readTree(project.out)).toEqual(readTree((await generated({ "lib.zig": start })).out));
    expect(fs.existsSync(path.join(project.out, "lowered"))).toBe(false);
  });

  test("leaves earlier output whole when refused", async ({ expect }) => {
    const project = await generated(withAudio);
    const before = readTree(project.out);
    writeTree(project.src, { "lib.zig": `${start}/// @api\nfn hidden() void {}\n` });
    expect(await project.tryGenerate()).toMatchObject({ status: 1 });
    expect(readTree(project.out)).toEqual(before);
  });
});

describe.concurrent("someone else's file", () => {
  test("is not removed as stale", async ({ expect }) => {
    const project = await generated(withAudio);
    const theirs = { "api/sound/notes.zig": "// mine\n", "README.md": "mine\n" };
    writeTree(project.out, theirs);
    writeTree(project.src, { "lib.zig": start });
    await project.generate();
    expect(readTree(project.out)).toMatchObject(theirs);
  });

  test("is not replaced", async ({ expect }) => {
    const project = new Project({ files: withAudio, flags: ["--no-infer"] });
    const theirs = { "api/lib.zig": "// mine\n" };
    writeTree(project.out, theirs);
    expect(await project.tryGenerate()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("lib.zig"),
    });
    expect(readTree(project.out)).toEqual(theirs);
  });
});

describe.concurrent("the lowered copy", () => {
  test("is not made for sources that build as they stand", async ({ expect }) => {
    const project = await generated(withAudio);
    expect(fs.existsSync(path.join(project.out, "lowered"))).toBe(false);
  });

  test.for(["keyword", "imports"])("keeps the line numbers of the %s case", async (name, { expect }) => {
    const { files } = loadCase("parity", name);
    const lowered = readTree((await generated(files)).out)["lowered/lib.zig"].split("\n");
    const statements = [...files["lib.zig"].split("\n").entries()].filter(([, line]) =>
      /^ +return /.test(line),
    );
    expect(statements.map(([number]) => [number, lowered[number]])).toEqual(statements);
  });
});
