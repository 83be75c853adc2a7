import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { mapZigFiles, readTree, tempDir } from "./support/files.js";
import { generateFrom, generateIn } from "./support/library.js";

const clean = {
  "lib.zig": `//! Größen, in 米. Voilà
pub const shapes = @import("formes géo/形.zig");
pub const banner =
    \\\\one
    \\\\deux à
;

/// Adds. Voilà
/// @api
pub fn add(a: u8, b: u8) u8 {
    return a + b;
}

/// @api("exact")
pub fn @"größe"() void {}

/// @api(skip)
pub const skipped = 1;
`,
  "formes géo/形.zig": "//! @api(all)\n\npub fn area() u8 {\n    return 1;\n}\n",
};
const expected = (await generateFrom(clean)).api();

test("text, names and folders that are not ASCII arrive as they are", ({ expect }) => {
  expect(expected["lib.zig"]).toContain("/// Adds. Voilà\npub inline fn add(");
  expect(expected["lib.zig"]).toContain('pub inline fn @"größe"()');
  expect(expected["lib.zig"]).not.toContain("skipped");
  expect(expected["formes géo/形.zig"]).toContain("pub inline fn area()");
});

describe("the API is that of the clean files with", () => {
  test.for([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["mixed line ends", (text) => text.replace(/(.*\n.*)\n/g, "$1\r\n")],
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["no final newline", (text) => text.trimEnd()],
    ["empty lines at both ends", (text) => `\n\n${text}\n\n`],
    ["no space before a marker", (text) => text.replaceAll(" @api", "@api")],
    ["spaces around a marker", (text) => text.replace(/^(\S+) (@api.*)/gm, "  $1   $2  ")],
    ["spaces inside a marker", (text) => text.replace(/@api\((.*)\)/g, "@api ( $1 )")],
    ["no-break spaces around a marker", (text) => text.replace(/ (@api.*)/g, "\u00a0$1\u00a0")],
    ["plain comments as markers", (text) => text.replaceAll("/// @api", "// @api")],
    ["tabs in bodies", (text) => text.replaceAll("    return", "\treturn")],
  ])("%s", async ([, change], { expect }) => {
    const changed = mapZigFiles(clean, change);
    expect(changed).not.toEqual(clean);
    expect((await generateFrom(changed)).api()).toEqual(expected);
  });

  test("linked folders", async ({ expect }) => {
    const dir = tempDir({ "real/lib.zig": clean["lib.zig"], "elsewhere/形.zig": clean["formes géo/形.zig"] });
    fs.mkdirSync(path.join(dir, "real out"));
    for (const [link, target] of Object.entries({
      src: "real",
      "real/formes géo": "elsewhere",
      out: "real out",
    }))
      fs.symlinkSync(path.join(dir, target), path.join(dir, link), "junction");
    expect((await generateIn(dir)).api()).toEqual(expected);
  });
});

test("unformatted source gives the same tokens", async ({ expect }) => {
  const tidy =
    "pub const A = struct {\n    x: u8,\n    api fn f(a: A) !u8 {\n        return a.x;\n    }\n};\n";
  const squeezed = ({ api }) => api()["lib.zig"].replace(/\s/g, "");
  const wanted = squeezed(await generateFrom({ "lib.zig": tidy }));
  for (const text of [tidy.replace(/\s*([^\w\s])\s*/g, "$1"), tidy.replace(/ +|\b/g, "\n\t")])
    expect(squeezed(await generateFrom({ "lib.zig": text }))).toBe(wanted);
});

test("an import may leave the root file's folder and come back, as in Zig", async ({ expect }) => {
  const { dir, api } = await generateFrom({
    "lib.zig": 'pub const a = @import("../src/deep/a.zig");\napi fn f() void {}\n',
    "deep/a.zig": 'pub const text = @embedFile("../../src/a.txt");\n',
    "a.txt": "text\r\n",
  });
  for (const copy of [api(), readTree(path.join(dir, "out/lowered"))]) {
    expect(copy["lib.zig"]).toContain('@import("deep/a.zig")');
    expect(copy["deep/a.zig"]).toContain('@embedFile("../a.txt")');
    expect(copy["a.txt"]).toBe("text\r\n");
  }
});

test.for([
  ["UTF-16", Buffer.from("\ufeffconst a = 1;", "utf16le"), /encoding .*UTF-16/],
  ["big-endian UTF-16", Buffer.from("\ufeffconst a = 1;", "utf16le").swap16(), /encoding .*UTF-16/],
  ["UTF-16 with no mark", Buffer.from("const a = 1;", "utf16le"), /encoding .*UTF-16/],
  ["UTF-32", Buffer.from("fffe000061000000", "hex"), /encoding .*UTF-32/],
  ["carriage returns as line ends", "// a\rconst a = 1;\r", /^1:5 .*carriage return/],
  ["a tab in a comment", "///\t@api\npub fn f() void {}", /^1:4 .*a tab in a comment/],
  ["a zero byte", "const a = 1;\0", /^1:13 .*byte 0x00/],
  ["curly quotes", "const a = “b”;", /^1:11 .*`“` \(U\+201C\)/],
  ["a no-break space in code", "const\u00a0a = 1;", /^1:6 .*U\+00A0/],
  ["a second byte-order mark", "const a = 1;\n\ufeffconst b = 1;", /^2:1 .*byte-order mark/],
  ["a merge conflict", "<<<<<<< HEAD\nconst a = 1;\n=======\n>>>>>>> b\n", /^1:1 .*merge conflict/],
])("a file with %s, which Zig rejects, is refused by name", async ([, text, cause], { expect }) => {
  expect((await generateFrom({ "lib.zig": text })).said).toEqual([expect.stringMatching(cause)]);
});
