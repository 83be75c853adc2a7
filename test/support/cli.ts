import { fileURLToPath } from "node:url";
import { run } from "./process.js";
import { zig } from "./zig.js";

export const executable = fileURLToPath(new URL("../../bin/zig-apigen.js", import.meta.url));

/** Runs the command in `cwd`, with the tests' compiler unless `env` names another. */
export function apigen(cwd, args, env = {}) {
  return run(process.execPath, [executable, ...args], { cwd, env: { ZIG: zig, ...env } });
}

/** The `error:` and `note:` lines alone, so that a word in a quoted source line does not count as said. */
export function messageLines(output) {
  return output
    .split("\n")
    .filter((line) => /(^ *|: )(error|note): /.test(line))
    .join("\n");
}
