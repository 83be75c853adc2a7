import { test } from "vitest";
import { errorsIn, errorsUnder, listFile } from "../../scripts/std-errors.js";
import { stdFolder } from "../support/zig.js";

test("the runtime lists every error that the installed std names", async ({ expect }) => {
  const [listed, named] = [new Set(errorsIn(listFile)), errorsUnder(await stdFolder())];
  expect(named).toContain("OutOfMemory");
  expect(named.filter((name) => !listed.has(name))).toEqual([]);
});
