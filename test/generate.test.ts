import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { test } from "vitest";
import { generate } from "../dist/index.js";
import { readTree } from "./support/files.js";
import { generateFrom, generateIn } from "./support/library.js";
import { apigen } from "./support/cli.js";

const files = {
  "lib.zig": `//! @api(all)
pub const data = @embedFile("data.txt");
var count: u8 = 0;
pub fn next() u8 { return count; }
pub fn same(x: anytype) @TypeOf(x) { return x; }
pub const address = &count;
`,
  "data.txt": "text",
};

test("generate() sums up, lists its inputs, and writes what the command writes", async ({ expect }) => {
  const { dir, ...result } = await generateFrom(files, { name: "counter", inline: false });
  expect(result).toMatchObject({
    ok: true,
    summary: { bound: 1, carried: 1, leftOut: 1 },
    inputs: Object.keys(files).map((file) => path.join(dir, "src", file)),
    diagnostics: [],
  });
  await apigen(dir, ["src/lib.zig", "--name", "counter", "--no-inline", "--no-infer"]);
  expect(readTree(path.join(dir, "out"))).toEqual(readTree(path.join(dir, "apigen")));
});

test("generate() returns a refusal as data", async ({ expect }) => {
  const { dir, ok, diagnostics } = await generateFrom({ "lib.zig": '/// @api\nfn @"é"() void {}' });
  expect({ ok, diagnostics }).toEqual({
    ok: false,
    diagnostics: [
      {
        severity: "error",
        id: "not-public",
        message: "`é` is marked `@api` but is not `pub`",
        location: {
          file: path.join(dir, "src/lib.zig"),
          line: 2,
          column: 4,
          sourceLine: 'fn @"é"() void {}',
        },
        notes: [{ message: "add `pub`, or remove the marker" }],
      },
    ],
  });
  expect(fs.readdirSync(dir)).toEqual(["src"]);
});

test("generate() rejects options that make no sense", async ({ expect }) => {
  await expect(generate({ root: "lib.c" })).rejects.toThrow(".zig file");
});

test("generate() sees an edit, and leaves no signal handler behind", async ({ expect }) => {
  const settled = () => setImmediate().then(() => process.listenerCount("SIGHUP"));

  const before = await settled();
  const { dir } = await generateFrom(files);
  fs.writeFileSync(path.join(dir, "src/lib.zig"), "pub const edited = 1;");
  expect((await generateIn(dir)).api()).toEqual({ "lib.zig": expect.stringContaining("edited") });
  await settled();
  expect(await settled()).toBe(before);
});

test("a method that std would quietly do without stays as a compile error", async ({ expect }) => {
  const { api } = await generateFrom({
    "lib.zig": "pub const A = enum { a, pub fn jsonStringify(_: A, _: anytype) !void {} };",
  });
  expect(api()["lib.zig"]).toMatch(/pub const jsonStringify = @compileError\(.*not offered/);
});

test.for([
  ["", []],
  ["_: *const fn () void", ["bridge/vtable.zig"]],
  ['_: @import("std").mem.Allocator', ["bridge/vtable.zig"]],
  ['_: *@import("std").Io.Writer', ["bridge/vtable.zig", "streams/stream.zig"]],
])("each side has only the runtime that `fn (%s)` needs", async ([parameter, needed], { expect }) => {
  const { dir } = await generateFrom({ "lib.zig": `api fn f(${parameter}) void {}` });
  for (const side of ["api", "exports"]) {
    const files = readTree(path.join(dir, "out", side, "apigen"));
    expect(Object.keys(files).sort()).toEqual(
      [`${side}.zig`, "apigen-fingerprints.zig", "apigen-link.zig", "library.zig", "runtime.zig"].sort(),
    );
    const has = (source) => files["runtime.zig"].includes(`pub const @"${source}" = struct`);
    expect(["bridge/vtable.zig", "streams/stream.zig"].filter(has)).toEqual(needed);
    expect(has("load/Reloader.zig")).toBe(side === "api");
  }
});
