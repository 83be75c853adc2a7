import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "./support/cases.js";
import { apigen } from "./support/cli.js";
import { readTree, tempDir } from "./support/files.js";

const library = { "lib.zig": "/// @api\npub fn start() void {}\n" };
const stackTrace = /^\s+at .+:\d+:\d+\)?$/m;

describe.concurrent("usage", () => {
  test("--help lists every option", async ({ expect }) => {
    const { status, stdout } = await apigen(tempDir(), ["--help"]);
    expect(status).toBe(0);
    for (const option of ["-o", "--name", "--all", "--no-infer", "--no-inline", "--target", "--module"]) {
      expect(stdout).toContain(option);
    }
  });

  test("--version gives the package's version", async ({ expect }) => {
    const { version } = JSON.parse(fs.readFileSync(new URL("../package.json", import.meta.url), "utf8"));
    expect(await apigen(tempDir(), ["--version"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(version),
    });
  });

  test.for([
    ["no root file", [], /\.zig/],
    ["two root files", ["lib.zig", "other.zig"], /other\.zig|one/],
    ["an unknown option", ["lib.zig", "--frobnicate"], /--frobnicate/],
    ["an option without its value", ["lib.zig", "--name"], /--name/],
    ["a module without its path", ["lib.zig", "--module", "colour"], /NAME=PATH/],
    ["a C header without the compiler", ["lib.zig", "--c-header", "--no-infer"], /--no-infer/],
    ["a C header outside its folder", ["lib.zig", "--c-header", "--name", "../x"], /--name/],
    ["a mark without its marker", ["lib.zig", "--mark", "start"], /PATH=MARKER/],
    ["an unknown marker", ["lib.zig", "--mark", "a=b=hide"], /`a=b` must be skip, .* not `hide`/],
  ])("%s exits with 2", async ([, args, cause], { expect }) => {
    const dir = tempDir(library);
    const { status, stderr } = await apigen(dir, args);
    expect(status).toBe(2);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(stackTrace);
    expect(readTree(dir)).toEqual(library);
  });

  test("a root file that does not exist is named", async ({ expect }) => {
    const { status, stderr } = await apigen(tempDir(), ["missing.zig"]);
    expect(status).toBeOneOf([1, 2]);
    expect(stderr).toMatch(/error: .*missing\.zig|missing\.zig.*error: /);
    expect(stderr).not.toMatch(stackTrace);
  });
});

describe.concurrent("a run that succeeds", () => {
  test("writes to apigen/, under the root file's name", async ({ expect }) => {
    const dir = tempDir({ "engine.zig": library["lib.zig"] });
    expect(await apigen(dir, ["engine.zig", "--no-infer"])).toMatchObject({ status: 0 });
    const written = readTree(path.join(dir, "apigen"));
    expect(written["api/engine.zig"]).toContain("pub inline fn start() void");
    expect(written["exports/engine.zig"]).toContain('@import("engine")');
  });

  test.for([
    [
      "its package",
      "src/root.zig",
      '.{ // .name = .old\n .dependencies = .{ .name = .{ .url = "a//b" } }, .name = .pears }',
      "pears",
    ],
    ["a package with a quoted name", "root.zig", '.{ .name = .@"two-words" }', "two-words"],
    ["its folder", "audio/root.zig", undefined, "audio"],
    ["the folder above src", "audio/src/root.zig", undefined, "audio"],
  ])("names a root.zig after %s", async ([, root, manifest, name], { expect }) => {
    const dir = tempDir({ [root]: library["lib.zig"], ...(manifest && { "build.zig.zon": manifest }) });
    await apigen(dir, [root, "--no-infer"]);
    expect(readTree(dir)["apigen/api/root.zig"]).toContain(`"${name}.start"`);
  });

  test("warns if it offers no function", async ({ expect }) => {
    const dir = tempDir({ "lib.zig": "pub fn start() void {}\n" });
    expect(await apigen(dir, ["lib.zig", "--no-infer"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: .*`\/\/\/ @api`.*`--all`.*\[nothing-offered\]/),
    });
  });

  test("imports the implementation as the module that --name gives", async ({ expect }) => {
    const dir = tempDir(library);
    await apigen(dir, ["lib.zig", "--no-infer", "--name", "physics"]);
    expect(readTree(dir)["apigen/exports/lib.zig"]).toContain('@import("physics")');
  });

  test("sums up in one line", async ({ expect }) => {
    const dir = tempDir({
      "lib.zig": `//! @api(all)
extern fn outside() u32;
pub fn start() void {}
pub inline fn one() void {}
pub inline fn two() void {}
pub inline fn peek() u32 { return outside(); }
`,
    });
    const { status, stdout, stderr } = await apigen(dir, ["lib.zig", "--no-infer"]);
    expect(status).toBe(0);
    expect((stdout + stderr).trimEnd().split("\n")).toEqual([
      expect.stringMatching(/\b2 carried.*\b1 left out/),
    ]);
  });
});

describe.concurrent("diagnostics", () => {
  test("quote the source line, with a caret under the column", async ({ expect }) => {
    const dir = tempDir({ "lib.zig": "/// @api\n    fn hidden() void {}\n" });
    const [heading, quoted, caret] = (await apigen(dir, ["lib.zig"])).stderr.split("\n");
    expect(heading).toMatch(/^lib\.zig:2:\d+: error: /);
    expect(quoted).toBe("    fn hidden() void {}");
    expect(caret.indexOf("^") + 1).toBe(Number(heading.split(":")[2]));
  });

  test("cover every fault in one run, each once", async ({ expect }) => {
    const dir = tempDir(loadCase("refused", "several-faults").files);
    const { stderr } = await apigen(dir, ["lib.zig"]);
    expect(stderr.match(/^\S+:\d+:\d+: error: /gm)).toHaveLength(4);
  });

  test("have no colour when piped", async ({ expect }) => {
    const dir = tempDir(loadCase("refused", "not-public").files);
    const { stderr } = await apigen(dir, ["lib.zig"], { TERM: "xterm-256color", FORCE_COLOR: undefined });
    expect(stderr).toContain("error: ");
    expect(stderr).not.toContain("\u001b");
  });
});
