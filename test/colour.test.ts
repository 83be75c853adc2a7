import { test } from "vitest";
import { executable } from "./support/cli.js";
import { tempDir } from "./support/files.js";
import { run } from "./support/process.js";

/** What a refused run prints on a terminal, which util-linux's `script` provides. */
async function onTerminal(env) {
  const cwd = tempDir({ "lib.zig": "/// @api\nfn hidden() void {}\n" });
  const variables = { NODE: process.execPath, APIGEN: executable, TERM: "xterm", NO_COLOR: "", ...env };
  const { stdout } = await run("script", ["-qc", '"$NODE" "$APIGEN" lib.zig', "/dev/null"], {
    cwd,
    env: variables,
  });
  return stdout;
}

test.skipIf(process.platform !== "linux").for([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
  [{ TERM: "dumb" }, false],
])("on a terminal with %j, colour is %s", async ([env, hasColour], { expect }) => {
  const output = await onTerminal(env);
  expect(output).toContain("not-public");
  expect(output.includes("\x1b[")).toBe(hasColour);
});
