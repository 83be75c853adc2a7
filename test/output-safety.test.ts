import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, test, vi } from "vitest";
import { executable } from "./support/cli.js";
import { readTree, tempDir, writeTree } from "./support/files.js";
import { generateFrom, generateIn } from "./support/library.js";

const start = "/// @api\npub fn start() !void {}\n";

describe("nothing changes when", () => {
  test.for([
    [
      "the sources are in OUT/api",
      { "api/lib.zig": start },
      { root: "api/lib.zig", out: "." },
      "output-overlaps-sources",
    ],
    ["OUT is a file", { "src/lib.zig": start, out: "mine" }, {}, "cannot-write"],
    ["OUT/api is a file", { "src/lib.zig": start, "out/api": "mine" }, {}, /cannot-write|foreign-file/],
    ["a folder has a file's name", { "src/lib.zig": start, "out/api/lib.zig/mine": "" }, {}, "foreign-file"],
    [
      "an import leaves the folder",
      { "src/lib.zig": 'pub const a = @import("../a.zig");', "a.zig": "" },
      {},
      "import-outside-root",
    ],
    [
      "an import leaves by backslashes",
      { "src/lib.zig": 'pub const a = @import("b\\\\..\\\\..\\\\a.zig");', "a.zig": "" },
      {},
      "import-outside-root",
    ],
    [
      "an embedded file is outside",
      { "src/lib.zig": 'pub const a = @embedFile("b/../../a");', a: "" },
      {},
      "import-outside-root",
    ],
    [
      "an import names a drive",
      { "src/lib.zig": 'pub const a = @import("C:\\\\a.zig");' },
      {},
      "import-outside-root",
    ],
    [
      "an embedded file has the listing's name",
      { "src/lib.zig": 'pub const a = @embedFile(".zig-apigen");', "src/.zig-apigen": "" },
      {},
      "embedded-file",
    ],
  ])("%s", async ([, files, options, id], { expect }) => {
    const dir = tempDir(files);
    expect((await generateIn(dir, options)).diagnostics[0].id).toMatch(id);
    expect(readTree(dir)).toEqual(files);
  });

  test("a folder of the output is a link", async ({ expect }) => {
    const dir = tempDir({ "src/lib.zig": start, "out/mine": "", "elsewhere/mine": "" });
    fs.symlinkSync(path.join(dir, "elsewhere"), path.join(dir, "out/api"), "junction");
    expect((await generateIn(dir)).said).toEqual([expect.stringContaining("not a plain folder")]);
    expect(fs.readdirSync(path.join(dir, "elsewhere"))).toEqual(["mine"]);
  });

  test("the lowered copy is given as the source", async ({ expect }) => {
    const { dir } = await generateFrom({ "lib.zig": "api fn start() void {}\n" });
    const before = readTree(dir);
    expect((await generateIn(dir, { root: "out/lowered/lib.zig" })).said[0]).toMatch(
      /^output-overlaps-sources/,
    );
    expect(readTree(dir)).toEqual(before);
  });
});

test("the output may lie among the sources", async ({ expect }) => {
  const { dir, ok } = await generateFrom({ "lib.zig": start }, { out: "src" });
  expect(ok).toBe(true);
  expect(readTree(dir)).toMatchObject({
    "src/lib.zig": start,
    "src/api/lib.zig": expect.stringContaining("fn start"),
  });
});

test("an edited listing removes nothing outside its folder", async ({ expect }) => {
  const { dir } = await generateFrom({ "lib.zig": start });
  writeTree(dir, { "out/mine": "mine" });
  fs.appendFileSync(path.join(dir, "out/api/.zig-apigen"), '"../mine"\n"..\\\\mine"\n');
  expect(await generateIn(dir)).toMatchObject({ ok: true });
  expect(readTree(dir)["out/mine"]).toBe("mine");
});

test.skipIf(process.platform === "win32").for(["SIGINT", "SIGTERM"])(
  "%s during the probe leaves earlier output whole, and no compiler or temporary folder",
  async (signal, { expect }) => {
    const { dir } = await generateFrom({ "lib.zig": start });
    const before = readTree(path.join(dir, "out"));
    const temporary = tempDir();
    const [zig, log] = ["slow-zig", "log"].map((name) => path.join(dir, name));
    writeTree(dir, { "src/lib.zig": `${start}pub const added = 1;\n`, log: "" });
    const script = `trap 'echo ended >> "${log}"; exit' TERM; echo started >> "${log}"; for i in $(seq 300); do sleep 0.1; done`;
    fs.writeFileSync(zig, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const logged = (word) => vi.waitFor(() => expect(fs.readFileSync(log, "utf8")).toContain(word), 20_000);

    const env = { ...process.env, ZIG: zig, TMPDIR: temporary };
    const child = spawn(process.execPath, [executable, "src/lib.zig", "-o", "out"], { cwd: dir, env });
    await logged("started");
    expect(fs.readdirSync(temporary)).not.toEqual([]);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([signal === "SIGINT" ? 130 : 143, null]);
    await logged("ended");
    expect(fs.readdirSync(temporary)).toEqual([]);
    expect(readTree(path.join(dir, "out"))).toEqual(before);
  },
);
