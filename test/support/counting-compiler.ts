import fs from "node:fs";
import path from "node:path";
import { tempDir } from "./files.js";
import { zig } from "./zig.js";

/** A compiler that counts its runs. `prelude` is shell code to run first. */
export function countingCompiler(prelude = "") {
  const dir = tempDir({ runs: "" });
  const compiler = path.join(dir, "zig");
  const resolved = zig.includes(path.sep) ? path.resolve(zig) : zig;
  const script = `#!/bin/sh\nprintf . >>'${dir}/runs'\n${prelude}\nexec '${resolved}' "$@"\n`;
  fs.writeFileSync(compiler, script, { mode: 0o755 });
  return { compiler, runs: () => fs.statSync(path.join(dir, "runs")).size };
}
