import { test } from "vitest";
import { generateFrom } from "./support/library.js";

/** A struct whose one declaration has a marker on line 2 of the file. */
const marked = (marker = "@api", declaration = "pub fn f() void {}") =>
  `struct {\n/// ${marker}\n${declaration}\n}`;

async function outcome(files) {
  const { diagnostics } = await generateFrom(files);
  return diagnostics.map(
    ({ severity, id, location, message }) => `${severity} ${id} ${location.line}: ${message}`,
  );
}

test.for([
  ["a block", `pub const a = b: { break :b ${marked()}; };`],
  ["an argument", `pub const a = @import("std").ArrayList(${marked()});`],
  ["a field's type", `a: ${marked()},`],
  ["a captured branch", `const c: ?u8 = 1; pub const a = if (c) |_| ${marked()} else struct {};`],
  ["a signature", `api fn a(_: ${marked("@api(opaque)", "pub const T = struct {};")}) void {}`],
])("a marker that would keep code in the library is refused in %s", async ([, text], { expect }) => {
  expect(await outcome({ "lib.zig": text })).toEqual([
    expect.stringMatching(/^error misplaced-marker 2: .* `(lib\.)?a` is copied into the API whole$/),
  ]);
});

test.for([
  ["in a bound function", `api fn a() void { _ = ${marked()}; }`, "code of `a` that is not in the API"],
  ["in a private generic type", `fn A() type { return ${marked()}; }`, "code of `A` that is not in the API"],
  ["in a type that it leaves out", `pub fn A() type { return ${marked('@api("f")')}; }`, "not in the API"],
  ["in a test", `test { _ = ${marked()}; }`, "inside a `test` block"],
  ["above a statement", "api fn a() void {\n// @api\nconst b = 1; }", "above no declaration"],
  ["among parameters", "api fn a(\n// @api\nb: u8) void {}", "above no declaration"],
  [
    "on a private method",
    `pub fn A() type { return ${marked("@api", "fn f() void {}")}; }`,
    "`f` is not `pub`",
  ],
  ["that is misspelt", `api fn a() void { _ = ${marked("@api(al)")}; }`, "has no option `al`"],
  [
    "for all of a block",
    `pub const a = b: { break :b ${marked("@api(all)", "pub const T = struct {};")}; };`,
    "whole",
  ],
])("a marker %s gets a warning", async ([, text, why], { expect }) => {
  const said = await outcome({ "lib.zig": text });
  expect(said).toEqual([expect.stringMatching(/^warning (misplaced|unknown)-marker 2: /)]);
  expect(said[0]).toContain(why);
});

test("so does one in a file that only tests import", async ({ expect }) => {
  const files = { "lib.zig": 'test { _ = @import("a.zig"); }', "a.zig": "/// @api\npub fn f() void {}" };
  expect(await outcome(files)).toEqual([expect.stringMatching(/^warning .* only tests import this file$/)]);
});

test.for([
  ["a method of a generic type", `pub fn A(comptime _: type) type { return ${marked()}; }`],
  [
    "an inline function in a block",
    `pub const a = b: { break :b ${marked("@api", "pub inline fn f() void {}")}; };`,
  ],
  ["a function of a branch", `pub const a = if (true) ${marked()} else struct {};`],
])("a marker on %s takes effect", async ([, text], { expect }) => {
  const { said, api } = await generateFrom({ "lib.zig": text });
  expect(said).toEqual([]);
  expect(api()["lib.zig"]).toMatch(/pub (inline )?fn f\(\)/);
});
