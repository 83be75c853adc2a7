import { test } from "vitest";
import { generateFrom } from "./support/library.js";

test.for([
  ["const a = 1\nconst b = 2;", "1:12 syntax expected `;` after declaration"],
  ["const a = struct {}\npub fn f() void {}", "1:20 syntax expected `;` after declaration"],
  ["const a = 1", "1:12 syntax expected `;` after declaration"],
  ["const a = ;", "1:11 syntax expected an expression, found `;`"],
  ["const = 1;", "1:7 syntax expected a name, found `=`"],
  ["const error = 1;", "1:7 syntax expected a name, found `error`"],
  ["a: u8\nb: u8,", "1:6 syntax expected `,` after field"],
  ["const a.b = 1;", "1:1 syntax this is not valid Zig at or after `const`"],
  ["fn f(a.b: u8) void {}", "1:6 syntax this is not valid Zig at or after `a`"],
  ["a: u8;", "1:6 syntax expected `,` after field"],
  ["fn f() {}", "1:8 syntax expected a return type, found `{`"],
  ["fn f() -> u8 {}", "1:8 syntax expected a return type, found `->`"],
  ["fn f void {}", "1:6 syntax expected `(`, found `void`"],
  ["fn f(a: u8 b: u8) void {}", "1:11 syntax expected `,` after parameter"],
  ["fn f() void\nfn g() void {}", "1:12 syntax expected `;` or a block after the function's signature"],
  ["fn f() void {};", "1:15 syntax expected a declaration or a field, found `;`"],
  ["pub usingnamespace a;", "1:5 syntax expected `fn`, `const` or `var`, found `usingnamespace`"],
  ["fn f() void { g(1; }", "1:20 syntax expected `)`, found `}`"],
  ["const a = f(1,, 2);", "1:15 syntax this is not valid Zig at or after `,`"],
  ["const a = .{ 1; 2 };", "1:14 syntax this is not valid Zig at or after `1`"],
  ["fn f() void {", "1:13 syntax this `{` is never closed"],
  ['const a = "b;', "1:11 syntax this literal is not closed on its line"],
  ["const a = 1;\nconst a = 2;", "2:7 syntax `a` is declared twice"],
])("%j", async ([text, message], { expect }) => {
  expect((await generateFrom({ "lib.zig": text })).said).toEqual([message]);
});

test("a slip in one member hides none in the next", async ({ expect }) => {
  const { said } = await generateFrom({
    "lib.zig": "const a = ;\nconst B = struct { x: u8; };\nfn f() {}\n",
  });
  expect(said.map((line) => line[0])).toEqual(["1", "2", "3"]);
});

test.for([
  "[]if (true) u8 else u16",
  "[2]?*const if (true) if (false) u8 else u9 else if (true) u7 else u16",
  "[]const switch (1) { else => u8 }",
  "[:0]align(4) const if (true) u8 else u16",
  "*align(4) if (true) u8 else u16",
  "error{A}!?std.mem.Allocator",
  "*const fn (comptime u8, ...) callconv(.c) if (true) u8 else u16",
  "blk: { break :blk u8; }",
  "struct {}",
  "*opaque {}",
  "[*c]**u8",
  "@Vector(2, u8)",
  "extern union { async: u8, await: u8 }",
])("the type %s, which the grammar alone may misread, is copied whole", async (type, { expect }) => {
  const text = `a: ${type} = undefined,\nb: ${type},\napi var c: ${type} align(8) = undefined;\napi fn d() ${type} {}\n`;
  const { said, api } = await generateFrom({ "lib.zig": text });
  expect(said).toEqual([]);
  for (const part of [`a: ${type} =`, `b: ${type},`, `fn c() *${type} {`, `fn d() ${type} {`])
    expect(api()["lib.zig"]).toContain(part);
});

test("a slip in a body is reported if the body is needed, and otherwise left to the compiler", async ({
  expect,
}) => {
  const said = async (kind) =>
    (await generateFrom({ "lib.zig": `api ${kind} f() u8 {\n    return 1 + else;\n}\n` })).said;
  expect(await said("inline fn")).toEqual([expect.stringMatching(/^2:\d+ syntax /)]);
  expect(await said("fn")).toEqual([]);
});

test.for([
  [
    "the `c` of `[*c]` is no parameter",
    "api fn f(c: [*c]const u8) void {}",
    'apigen.call(@This().f, "lib.f"',
  ],
  [
    "a capture's name ends with its clause",
    `const A = struct { fn get(_: A) u8 { return 1; } };
     const B = struct { fn get(_: B) u8 { return 2; } };
     api inline fn f(a: ?A, b: B) u8 { const it = blk: { if (a) |it| _ = it; break :blk b; }; return comptime it.get(); }`,
    "fn get(_: B) u8",
  ],
  [
    "a generic type keeps what it calls through `self`",
    `const Part = struct { fn size(_: Part) u8 { return 1; } };
     pub fn Box(comptime T: type) type {
         return struct { const Self = @This(); part: Part, t: T, pub fn size(self: Self) u8 { return comptime self.part.size(); } };
     }`,
    "fn size(_: Part) u8",
  ],
  [
    "a type need not start with a capital to come back from std",
    `const item = struct { fn size(_: item) u8 { return 1; } };
     api inline fn f() u8 { return comptime @import("std").mem.zeroes(item).size(); }`,
    "fn size(_: item) u8",
  ],
])("%s", async ([, text, kept], { expect }) => {
  const { said, api } = await generateFrom({ "lib.zig": text });
  expect(said).toEqual([]);
  expect(api()["lib.zig"]).toContain(kept);
});
