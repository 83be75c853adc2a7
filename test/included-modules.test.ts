import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { apigen } from "./support/cli.js";
import { readTree, tempDir } from "./support/files.js";
import { generateIn } from "./support/library.js";

const files = {
  "src/lib.zig": 'const wire = @import("wire");\n/// @api\npub fn open(_: *wire.Frame) void {}\n',
  "wire/root.zig": `pub const Frame = @import("frame.zig").Frame;
pub extern fn wire_flush() void;
extern fn wire_private() void;
/// @api
pub fn send(_: Frame) void {}
`,
  "wire/frame.zig": "pub const Frame = struct { length: u32 };\n",
};
const flags = ["src/lib.zig", "--no-infer", "--module", "wire=wire/root.zig", "--include-module", "wire"];

function edit(dir, file, from, to) {
  fs.writeFileSync(path.join(dir, file), fs.readFileSync(path.join(dir, file), "utf8").replace(from, to));
}

test("an included module is in the API, under a folder of its own", async ({ expect }) => {
  const dir = tempDir(files);
  const modules = { wire: path.join(dir, "wire/root.zig") };
  const { api, inputs } = await generateIn(dir, { modules, includeModules: ["wire"] });
  expect(Object.keys(api()).sort()).toEqual([
    "@wire/frame.zig",
    "@wire/root.zig",
    "apigen-modules.txt",
    "lib.zig",
  ]);
  expect(api()["lib.zig"]).toContain('const wire = @import("wire");');
  expect(api()["@wire/root.zig"].match(/(?<=fn )\w+/g)).toEqual(["wire_flush", "send"]);
  expect(api()["apigen-modules.txt"].split("\n").slice(1)).toEqual([
    "module lib.zig",
    "import wire 1",
    "module @wire/root.zig wire",
    "import apigen-library 0",
    "",
  ]);
  expect(readTree(path.join(dir, "out/exports"))["lib.zig"]).toContain('@import("lib:wire").send');
  expect(inputs).toContain(path.join(dir, "wire/frame.zig"));
});

test("`check`, `explain` and `--mark` cover it", async ({ expect }) => {
  const dir = tempDir(files);
  await apigen(dir, flags);
  expect((await apigen(dir, ["check", ...flags])).status).toBe(0);
  const marked = await apigen(dir, ["explain", ...flags, "--mark", "@wire/root.zig:wire_flush=skip"]);
  expect(marked.stdout).toMatch(/wire\/root\.zig:5: bound `@wire\/root\.zig:send`/);
  expect(marked.stdout).toMatch(/wire\/root\.zig:2: left out `@wire\/root\.zig:wire_flush`/);
  edit(dir, "wire/frame.zig", "u32", "u64");
  expect(await apigen(dir, ["check", ...flags])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^\+.*length: u64/m),
  });
});

test.for([
  ["a field", ["wire/frame.zig", "u32", "u64"], 3, /Frame[^]*open/],
  [
    "a function that only the module has",
    ["wire/root.zig", "send(_: Frame)", "send(_: *Frame)"],
    3,
    /@wire\/root\.zig:send/,
  ],
  [
    "a new function",
    ["wire/root.zig", "extern fn wire_private", "pub extern fn wire_private"],
    0,
    /wire_private[^]*it is new/,
  ],
])("`diff` judges a change to %s in it", async ([, change, status, said], { expect }) => {
  const dir = tempDir(files);
  await apigen(dir, [...flags, "-o", "old"]);
  edit(dir, ...change);
  await apigen(dir, [...flags, "-o", "new"]);
  const result = await apigen(dir, ["diff", "old", "new"]);
  expect(result).toMatchObject({ status, stdout: expect.stringMatching(said) });
  expect(result.stdout).not.toContain("cannot be judged");
});

test("`diff` judges including it, and no longer including it", async ({ expect }) => {
  const dir = tempDir(files);
  await apigen(dir, [...flags, "-o", "with"]);
  await apigen(dir, [...flags.slice(0, -2), "-o", "without"]);
  expect((await apigen(dir, ["diff", "without", "with"])).stdout).toContain("this module is now included");
  expect((await apigen(dir, ["diff", "with", "without"])).stdout).toContain("no longer includes this module");
});

test("a name that is no module gets a list of those there are", async ({ expect }) => {
  const { status, stderr } = await apigen(tempDir(files), [...flags.slice(0, -1), "wires"]);
  expect(stderr).toContain("there is no module `wires` to include");
  expect(stderr).toContain("the modules are `wire`");
  expect(status).toBe(1);
});

test("the library cannot have a folder with the module's name in the output", async ({ expect }) => {
  const dir = tempDir({
    ...files,
    "src/lib.zig": 'pub const own = @import("@wire/own.zig");',
    "src/@wire/own.zig": "",
  });
  expect((await apigen(dir, flags)).stderr).toMatch(/lib\.zig:1:17: error: .*\[reserved-folder\]/);
});

test("an included module cannot import a file outside its own folder", async ({ expect }) => {
  const dir = tempDir({ ...files, "wire/frame.zig": 'pub const Frame = @import("../src/lib.zig");' });
  expect((await apigen(dir, flags)).stderr).toMatch(/frame\.zig:1:27: error: .*\[import-outside-root\]/);
});
