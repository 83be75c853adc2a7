import { expect, test } from "vitest";
import { followsMode } from "../../src/toolchain/release-modes.js";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { zig } from "../support/zig.js";

async function membersOfBuiltin(target, mode) {
  const args = ["build-obj", "--show-builtin", "-target", target, "-O", mode];
  const { stdout } = succeeded("zig", await run(zig, args, { cwd: tempDir() }));
  return stdout.split(/^pub const /m).slice(1);
}

test.for(["x86_64-linux", "x86_64-windows", "aarch64-macos", "x86_64-freestanding"])(
  "every member of `builtin` that the mode changes on %s has all modes probed",
  async (target) => {
    const modes = ["Debug", "ReleaseSafe", "ReleaseFast", "ReleaseSmall"];
    const [debug, ...others] = await Promise.all(modes.map((mode) => membersOfBuiltin(target, mode)));
    const changed = others.flat().filter((member) => !debug.includes(member));
    const names = [...new Set(changed.map((member) => /^\w+/.exec(member)[0]))];
    expect(names).toContain("have_error_return_tracing");
    expect(names.filter((name) => !followsMode.test(`builtin.${name}`))).toEqual([]);
  },
);
