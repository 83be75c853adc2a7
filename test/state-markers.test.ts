import { test } from "vitest";
import { generateFrom } from "./support/library.js";

test("a kept variable is not offered", async ({ expect }) => {
  const { said, api } = await generateFrom({ "lib.zig": "/// @api(keep)\npub var count: u8 = 0;" });
  expect(said).toEqual([expect.stringMatching(/^nothing-offered/)]);
  expect(api()["lib.zig"]).not.toContain("count");
});

test.for([
  ["/// @api(keep)\nconst a = 1;", {}, "`@api(keep)` goes on a variable"],
  ["/// @api(reset)\npub fn a() void {}", {}, "`@api(reset)` goes on a variable"],
  ["/// @api(keep)\nextern var a: u8;", {}, "a variable of the library"],
  ["/// @api(keep)\n/// @api(reset)\nvar a: u8 = 0;", {}, "repeats or contradicts"],
  ["/// @api(keep)\nvar a: u8 = 0;", { wire: 1 }, "with `--wire 1`"],
  ["/// @api\n/// @api(reset)\npub var a: u8 = 0;", { wire: 1 }, "with `--wire 1`"],
])("%j is refused", async ([text, options, why], { expect }) => {
  const { ok, said } = await generateFrom({ "lib.zig": text }, options);
  expect(ok).toBe(false);
  expect(said).toEqual([expect.stringContaining(why)]);
});
