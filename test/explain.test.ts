import { describe, test } from "vitest";
import { apigen } from "./support/cli.js";
import { readTree, tempDir } from "./support/files.js";

const files = {
  "lib.zig": `pub const math = @import("math/vec.zig");
var count: u32 = 0;
const Inner = struct { bytes: [size()]u8 };
const Outer = struct { inner: Inner };
fn size() usize { return 4; }
/// @api
pub fn get() Outer { return undefined; }
/// @api
pub inline fn quick() u8 { return 1; }
/// @api(skip)
pub const secret = 1;
pub fn internal() void {}
`,
  "math/vec.zig": `//! @api(all)
var calls: u32 = 0;
pub fn dot() void {}
pub fn any(_: anytype) u32 { return calls; }
pub const start = &calls;
`,
};

const explain = (dir, ...args) => apigen(dir, ["explain", "lib.zig", "--no-infer", ...args]);

describe.concurrent("explain", () => {
  test("gives each declaration's fate and its cause, and writes nothing", async ({ expect }) => {
    const dir = tempDir(files);
    const { status, stdout } = await explain(dir);
    expect(status).toBe(0);
    expect(stdout.split("\n")).toEqual([
      "lib.zig:1: kept `math`: public",
      "lib.zig:2: left out `count`: private, and nothing in the API needs it",
      "lib.zig:3: kept `Inner`: needed by `Outer` <- `get`",
      "lib.zig:4: kept `Outer`: needed by `get`",
      "lib.zig:5: carried `size`: needed by `Inner` <- `Outer` <- `get`; it runs at compile time",
      "lib.zig:7: bound `get`: marked @api",
      "lib.zig:9: carried `quick`: marked @api; it is inline",
      "lib.zig:11: left out `secret`: marked @api(skip)",
      "lib.zig:12: left out `internal`: not marked @api",
      "math/vec.zig:2: bound `math/vec.zig:calls`: needed by `math/vec.zig:any`",
      "math/vec.zig:3: bound `math/vec.zig:dot`: public, under @api(all)",
      "math/vec.zig:4: carried `math/vec.zig:any`: public, under @api(all); it is generic",
      expect.stringMatching(/^math\/vec.zig:5: left out `math\/vec.zig:start`: .*`calls`.*compile error$/),
      "",
      "3 bound, 3 carried, 3 kept, 4 left out; consumers get 3 function bodies as source",
      "",
    ]);
    expect(readTree(dir)).toEqual(files);
  });

  test.for(["dot", "math.dot", "math/vec.zig:dot"])("finds %s", async (name, { expect }) => {
    const { stdout } = await explain(tempDir(files), name);
    expect(stdout).toBe("math/vec.zig:3: bound `math/vec.zig:dot`: public, under @api(all)\n");
  });

  test("refuses a name that the library lacks", async ({ expect }) => {
    expect(await explain(tempDir(files), "cross")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("`cross`"),
    });
  });
});
