import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { apigen } from "./support/cli.js";
import { tempDir } from "./support/files.js";
import { generateIn } from "./support/library.js";

const passesType = 'const gfx = @import("gfx");\napi fn draw(_: *gfx.Canvas) void {}\n';

/** The warnings for a library with the modules `gfx` and `pool`. */
async function warnings({ lib = passesType, gfx, pool = "", others = {} }) {
  const dir = tempDir({ "src/lib.zig": lib, "gfx/root.zig": gfx, "pool.zig": pool, ...others });
  const modules = { gfx: path.join(dir, "gfx/root.zig"), pool: path.join(dir, "pool.zig") };
  const { ok, diagnostics } = await generateIn(dir, { modules });
  return ok && diagnostics.map(({ id, message }) => `${id} ${message.match(/`.*?`/g).join(" ")}`);
}

test.for([
  ["at its top", { gfx: "var live: u32 = 0;" }, "`gfx` `live`"],
  [
    "in another file",
    {
      gfx: 'const a = @import("a.zig");',
      others: { "gfx/a.zig": "const B = struct { threadlocal var c: u8 = 0; };" },
    },
    "`gfx` `B.c`",
  ],
  ["inside a function", { gfx: "fn f() void { const S = struct { var once = false; }; }" }, "`gfx` `once`"],
  [
    "in a module that it imports",
    { gfx: 'const pool = @import("pool");', pool: "var used: u8 = 0;" },
    "`pool` `used`",
  ],
])("a module on both sides gets a warning for a variable %s", async ([, sources, names], { expect }) => {
  expect(await warnings(sources)).toEqual([`state-in-module ${names}`]);
});

test.for([
  ["only the library imports", { lib: 'api fn f() void { @import("gfx").f(); }', gfx: "var live: u32 = 0;" }],
  ["has only locals", { gfx: "fn f() void { var a = struct { b: u8 }{ .b = 1 }; }" }],
  ["has only an extern variable", { gfx: "extern var errno: c_int;" }],
  [
    "has variables only for tests",
    { gfx: 'test { _ = struct { var a = @import("pool"); }; }', pool: "var b: u8 = 0;" },
  ],
  ["cannot be read", { gfx: "var a = {" }],
])("a module that %s gets none", async ([, sources], { expect }) => {
  expect(await warnings(sources)).toEqual([]);
});

test("the API of another library gets none", async ({ expect }) => {
  const dir = tempDir({
    "src/lib.zig": passesType,
    "gfx.zig": "pub const Canvas = struct {};\napi var live: u32 = 0;",
  });
  await generateIn(dir, { root: "gfx.zig", out: "gfx" });
  expect(await generateIn(dir, { modules: { gfx: path.join(dir, "gfx/api/gfx.zig") } })).toMatchObject({
    ok: true,
    said: [],
  });
});

test("the build helper's modules are followed by each importer's own names", async ({ expect }) => {
  const dir = tempDir({
    "lib.zig": passesType,
    "one.zig": 'const inner = @import("gfx");',
    "two.zig": "var live: u32 = 0;",
  });
  const records = [
    "module",
    "root 0",
    "import 1 gfx",
    "module",
    "root 1",
    "import 2 gfx",
    "module",
    "root 2",
  ];
  fs.writeFileSync(path.join(dir, "graph"), records.map((record) => `${record}\0`).join(""));
  const flags = [
    "--internal-graph=graph",
    ...["lib", "one", "two"].map((name) => `--internal-path=${name}.zig`),
  ];
  const { status, stderr } = await apigen(dir, ["lib.zig", "--no-infer", ...flags]);
  expect(stderr).toMatch(/^two\.zig:1:5: warning: .* its own `live` \[state-in-module\]$/m);
  expect(stderr).toMatch(/^lib\.zig:1:13: note: the API needs it/m);
  expect(stderr).toMatch(/^note: make `gfx` part of the library with `include_modules`/m);
  expect(status).toBe(0);
});
