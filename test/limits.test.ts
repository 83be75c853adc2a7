import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { tempDir } from "./support/files.js";
import { generateFrom, generateIn } from "./support/library.js";

const nested = (count, open, inside, close = "") => open.repeat(count) + inside + close.repeat(count);
const chain = (count, link) => Array.from({ length: count }, (_, index) => link(index)).join("\n");

/** Each makes a source that is `count` deep or long, and gives a count within the limits. */
const shapes = {
  parentheses: [250, (count) => `pub const a = ${nested(count, "(", "1", ")")};`],
  calls: [250, (count) => `fn f(x: u8) u8 { return x; } pub const a = ${nested(count, "f(", "1", ")")};`],
  literals: [250, (count) => `pub const a = ${nested(count, ".{ .a = ", "1", "}")};`],
  containers: [250, (count) => nested(count, "pub const a = struct {", "pub fn f() void {}", "};")],
  "generic types": [120, (count) => nested(count, "pub fn F() type { return struct {", "", "}; }")],
  "prefix operators": [5000, (count) => `pub const a = ${nested(count, "?", "u8")};`],
  "infix operators": [2000, (count) => `pub const a = ${nested(count, '"a" ++ ', '"b"')};`],
  "dotted names": [500, (count) => `pub inline fn f(a: anytype) u8 { return a${".b".repeat(count)}; }`],
  "else if": [500, (count) => `pub const a = ${nested(count, "if (true) 1 else ", "2")};`],
  "comptime without brackets": [
    500,
    (count) => `pub inline fn f() bool { return ${nested(count, "comptime !", "true")}; }`,
  ],
  aliases: [500, (count) => `${chain(count, (i) => `pub const a${i} = a${i + 1};`)} const a${count} = u8;`],
};

describe.for(Object.entries(shapes))("%s", ([, [allowed, make]]) => {
  test("are translated within the limits", async ({ expect }) => {
    expect(await generateFrom({ "lib.zig": make(allowed) }, { all: true })).toMatchObject({ ok: true });
  });

  test("are refused beyond them", async ({ expect }) => {
    const { diagnostics } = await generateFrom({ "lib.zig": make(20_000) }, { all: true });
    expect(diagnostics.map(({ id }) => id)).toEqual(["limit"]);
  });
});

test("a chain of calls has no limit", async ({ expect }) => {
  const calls = chain(20_000, (i) => `fn f${i}() u8 { return f${i + 1}(); }`);
  const text = `pub inline fn get() u8 { return f0(); }\n${calls}\nfn f20000() u8 { return outside(); } extern fn outside() u8;`;
  const { summary, api } = await generateFrom({ "lib.zig": text }, { all: true });
  expect(summary.leftOut).toBe(1);
  expect(api()["lib.zig"]).toMatch(/function `outside`.{0,300}\n$/);
});

test("a file of more than 64 MiB is refused unread", async ({ expect }) => {
  const dir = tempDir({ "src/lib.zig": "" });
  fs.truncateSync(path.join(dir, "src/lib.zig"), 64 * 2 ** 20 + 1);
  expect((await generateIn(dir)).said).toEqual([expect.stringContaining("limit of 64 MiB")]);
});

test("links that lead in circles are refused", async ({ expect }) => {
  const dir = tempDir({
    "src/lib.zig": 'const a = @import("a/lib.zig");\nconst b = @import("b/lib.zig");\n',
  });
  for (const link of ["a", "b"]) fs.symlinkSync(".", path.join(dir, "src", link));
  expect((await generateIn(dir)).said).toEqual([expect.stringContaining("more than 20000 Zig files")]);
});
