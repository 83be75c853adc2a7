import path from "node:path";
import { expect, test } from "vitest";
import { checkout } from "./support/build.js";
import { tempDir } from "./support/files.js";
import { run } from "./support/process.js";

test("the layer check names each import that goes upwards, and each unlisted folder", async () => {
  const cwd = tempDir({
    "base/low.ts": 'import type { High } from "../cli/high.js";\nexport type Low = High;\n',
    "model/lazy.ts": 'export const later = import("../cli/high.js");\n',
    "cli/high.ts": 'import "../model/lazy.js";\nexport type High = 1;\n',
    "extra/new.ts": "export {};\n",
  });
  const { status, stderr } = await run(
    process.execPath,
    [
      path.join(checkout, "node_modules/tsx/dist/cli.mjs"),
      path.join(checkout, "scripts/check-layers.ts"),
      cwd,
    ],
    { cwd },
  );
  expect(stderr.trim().split("\n").sort()).toEqual([
    "base/low.ts: error: base imports cli, which is above it",
    "extra/new.ts: error: extra is not in the list in scripts/check-layers.ts",
    "model/lazy.ts: error: model imports cli, which is above it",
  ]);
  expect(status).toBe(1);
});
