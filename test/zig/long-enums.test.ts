import { describe, test } from "vitest";
import { apigen } from "../support/cli.js";
import { dynamicSymbols } from "../support/elf.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";

const tags = Array.from({ length: 300 }, (_, i) => `key_${i}`);

function version(names, flags = []) {
  const files = {
    "lib.zig": `pub const Key = enum(u16) { ${names.join(", ")}, @"%" = 900, _ };
/// @api
pub fn next(key: Key) Key { return @enumFromInt(@intFromEnum(key) + 1); }
`,
    "app.zig": `pub fn main() void { @import("std").debug.print("{t}", .{@import("lib").next(.key_150)}); }`,
  };
  return once(async () => {
    const project = new Project({ files, flags });
    await project.generate();
    return { project, library: await project.buildLibrary() };
  });
}

const current = version(tags);
const firstWire = version(tags, ["--wire", "1"]);
const swapped = version(tags.with(151, tags[152]).with(152, tags[151]));

describe.concurrent("an enum of 300 tags", () => {
  test("has the symbol that wire 1 gave it", async ({ expect }) => {
    const symbolIn = async (built) =>
      dynamicSymbols((await built()).library).exported.find((name) => name.startsWith("lib.next."));
    expect(await symbolIn(current)).toMatch(/\.v1_/);
    expect(await symbolIn(current)).toBe(await symbolIn(firstWire));
  });

  test("crosses, and is refused once two tags trade places", async ({ expect }) => {
    const { project, library } = await current();
    const consumer = await project.buildConsumer(library);
    expect(await runProgram(consumer, { library })).toMatchObject({ status: 0, stderr: "key_151" });

    const other = (await swapped()).library;
    expect((await runProgram(consumer, { library: other })).stderr).toContain("undefined symbol: lib.next");
    expect((await apigen(tempDir(), ["explain", "--load", consumer, other])).stdout).toMatch(
      /the consumer has: lib\.Key \(enum u16 301 tags #\w{16}\)/,
    );
  });
});
