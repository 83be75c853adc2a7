// Follows docs/tutorial.md. A `zig` block is a whole file, named on its first line. A `diff` block is an edit.
// In a `console` block each `$` line is run, and must print what follows it, where `…` is any text.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkout } from "../support/build.js";
import { tempDir, writeTree } from "../support/files.js";
import { packInto } from "../support/package.js";
import { run } from "../support/process.js";
import { zig } from "../support/zig.js";

const tutorial = fs.readFileSync(path.join(checkout, "docs", "tutorial.md"), "utf8");
const tools = tempDir();
const env = {
  PATH: [path.dirname(zig), path.join(tools, "bin"), process.env.PATH].join(path.delimiter),
  NO_COLOR: "1",
  npm_config_prefix: tools,
  npm_config_offline: "true",
  GIT_CONFIG_GLOBAL: path.join(
    tempDir({ config: "[user]\nname = test\nemail = test@example.invalid\n" }),
    "config",
  ),
};
let cwd = tempDir();

const actions = {
  zig(block) {
    const [, file, contents] = /^\/\/ (\S+)\n([^]*)/.exec(block);
    writeTree(cwd, { [file]: contents });
  },

  diff(block) {
    const [heading, ...lines] = block.trimEnd().split("\n");
    const file = path.join(cwd, heading.slice("--- ".length));
    const [before, after] = ["+", "-"].map((other) =>
      lines.flatMap((line) => (line.startsWith(other) ? [] : `${line.slice(1)}\n`)).join(""),
    );
    const text = fs.readFileSync(file, "utf8");
    expect(text).toContain(before);
    fs.writeFileSync(
      file,
      text.replace(before, () => after),
    );
  },

  async console(block) {
    for (const step of block.split(/^\$ /m).slice(1)) {
      const [, command, shown] = /^(.*)\n([^]*)/.exec(step);
      // The shell ends by telling its folder, so that a `cd` lasts.
      const script = `{ ${command}\n} 2>&1 && pwd >&2`;
      const { status, stdout, stderr } = await run("bash", ["-c", script], { cwd, env, timeout: 900_000 });
      const printed = pattern(shown).test(stdout) ? shown : stdout;
      expect({ command, status, printed }).toEqual({ command, status: 0, printed: shown });
      cwd = stderr.trimEnd();
    }
  },
};

/** A `…` on a line of its own stands for whole lines. */
function pattern(shown) {
  const literal = shown.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  return new RegExp(`^${literal.replace(/^…\n/gm, "(.*\\n)*").replaceAll("…", ".*")}$`);
}

test("the tutorial's commands print what it shows", async () => {
  await packInto(cwd);
  const blocks = [...tutorial.matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  expect(new Set(blocks.map(([, kind]) => kind))).toEqual(new Set(Object.keys(actions)));
  for (const [, kind, block] of blocks) await actions[kind](block);
});
