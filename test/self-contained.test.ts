import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { apigen } from "./support/cli.js";
import { readTree, tempDir } from "./support/files.js";

const flags = ["lib.zig", "--no-infer", "--self-contained"];

test("a self-contained folder has its lowered copy committed and checked", async ({ expect }) => {
  const dir = tempDir({ "lib.zig": "api fn start() void {}\n" });
  await apigen(dir, ["lib.zig", "--no-infer"]);
  expect(readTree(dir)).toHaveProperty(["apigen/lowered/.gitignore"]);
  await apigen(dir, flags);
  expect(readTree(dir)).not.toHaveProperty(["apigen/lowered/.gitignore"]);
  expect(await apigen(dir, ["check", ...flags])).toMatchObject({ status: 0 });

  fs.rmSync(path.join(dir, "apigen", "lowered"), { recursive: true });
  expect(await apigen(dir, ["check", ...flags])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("`apigen/lowered/lib.zig` is missing"),
  });
});

test("an edit to a body is no change to the API of a self-contained folder", async ({ expect }) => {
  const dir = tempDir({ "lib.zig": "api fn one() u8 { return 1; }\n" });
  await apigen(dir, [...flags, "-o", "old"]);
  fs.writeFileSync(path.join(dir, "lib.zig"), "api fn one() u8 { return 2 - 1; }\n");
  await apigen(dir, [...flags, "-o", "new"]);
  const { stdout } = await apigen(dir, ["diff", "old", "new", "--format", "json"]);
  expect(JSON.parse(stdout).bump).toBe("none");
});
