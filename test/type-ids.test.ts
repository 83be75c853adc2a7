import { test } from "vitest";
import { generateFrom } from "./support/library.js";

const user = "/// @api\npub fn isByte(id: Id) bool { return id == idOf(u8); }";

async function said(result, body, rest = user) {
  const source = `extern fn label([*:0]const u8) usize;
const Id = ${result};
/// @api
pub fn idOf(comptime T: type) Id { ${body} }
${rest}`;
  return (await generateFrom({ "lib.zig": source })).said.filter((line) => line.includes("type-id-address"));
}

test.for([
  ["usize", "return @intFromPtr(@typeName(T).ptr);"],
  ["usize", "return @intFromPtr(@typeName(T));"],
  ["usize", "const name = @typeName(T); return @intFromPtr(name.ptr);"],
  ["[*:0]const u8", "return @typeName(T).ptr;"],
  ["*const anyopaque", "return @typeName(T);"],
])("an id of type %s that both sides compute is refused: %s", async ([result, body], { expect }) => {
  expect(await said(result, body)).toEqual([expect.stringContaining("Wyhash.hash(0, @typeName(T))")]);
});

test.for([
  ["a hash of the name", 'return comptime @import("std").hash.Wyhash.hash(0, @typeName(T));', user],
  ["a name that goes to C", "return label(@typeName(T).ptr);", user],
  ["an id that only consumers compute", "return @intFromPtr(@typeName(T).ptr);", ""],
])("%s is not", async ([, body, rest], { expect }) => {
  expect(await said("usize", body, rest)).toEqual([]);
});
