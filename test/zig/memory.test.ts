import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { EditedLibrary } from "../support/body-edits.js";
import { apigen } from "../support/cli.js";
import { readTree, tempDir, writeTree } from "../support/files.js";
import { Random } from "../support/random.js";
import { zig } from "../support/zig.js";

/** Runs the generator as the build helper does, on a library that is edited between runs. */
class Desk {
  library = new EditedLibrary();
  dir = tempDir({ zig: `#!/bin/sh\necho "$@" >> "$RUNS"\nexec '${zig}' "$@"\n` });
  memory = path.join(this.dir, "memory");

  constructor() {
    fs.chmodSync(path.join(this.dir, "zig"), 0o755);
  }

  /** `runs` has the mode of each run of the compiler, and `isWarm` says that none of them started afresh. */
  async generate(memory = this.memory) {
    writeTree(path.join(this.dir, "src"), this.library.files());
    const scratch = tempDir({ runs: "" });
    const [out, log] = ["out", "runs"].map((name) => path.join(scratch, name));
    const flags = ["-o", out, `--internal-depfile=${scratch}/inputs.d`, `--internal-memory=${memory}`];
    const { status, stderr } = await apigen(this.dir, ["src/lib.zig", ...flags], { ZIG: "./zig", RUNS: log });
    const commands = fs.readFileSync(log, "utf8").split("\n").slice(0, -1);
    const files = status === 0 ? readTree(out) : {};
    delete files["inputs.stamps"];
    return {
      result: { status, stderr, files },
      runs: commands.map((command) => /-O (\w+)/.exec(command)[1]).sort(),
      isWarm: commands.every((command) => command.includes(memory)),
    };
  }

  async fromNothing() {
    return (await this.generate(path.join(tempDir(), "memory"))).result;
  }
}

describe.concurrent("after an edit, the generator", () => {
  test("asks only what a body can have changed, and keeps the library's table", async ({ expect }) => {
    const desk = new Desk();
    const first = await desk.generate();
    expect(first.isWarm).toBe(false);

    desk.library.set("count", "std.debug.assert(age < 200);\n");
    const { result, runs, isWarm } = await desk.generate();
    expect(isWarm).toBe(true);
    expect(result).toEqual(await desk.fromNothing());
    expect(result.files["types.digest"]).toBe(first.result.files["types.digest"]);
    expect(result.files["lowered/lib.zig"]).toContain("age < 200");
    expect(result.files["warnings.txt"]).not.toBe(first.result.files["warnings.txt"]);
    expect(runs).toEqual(["Debug", "ReleaseSmall"]);

    desk.library.set("test", "std.debug.assert(age == 1);");
    expect(await desk.generate()).toMatchObject({ runs: [] });
  });

  test("follows a private body that runs at compile time, and finds an earlier run again", async ({
    expect,
  }) => {
    const desk = new Desk();
    const api = async () => (await desk.generate()).result.files["api/lib.zig"];
    expect(await api()).not.toContain("OverLimit");
    desk.library.set("ceiling", "age += 6;");
    expect(await api()).toContain("error{OverLimit}!void");
    desk.library.set("ceiling", "");
    const { result, runs } = await desk.generate();
    expect(result.files["api/lib.zig"]).not.toContain("OverLimit");
    expect(runs).toEqual([]);
  });

  test("does without a damaged memory, and shares one with another run", async ({ expect }) => {
    const desk = new Desk();
    const { result } = await desk.generate();
    fs.truncateSync(path.join(desk.memory, "latest"), 1000);
    expect(await desk.generate()).toMatchObject({ result, isWarm: false });

    desk.library.set("admit", "std.debug.assert(age < 200);");
    const both = await Promise.all([desk.generate(), desk.generate()]);
    const expected = { result: await desk.fromNothing(), isWarm: true };
    expect(both).toMatchObject([expected, expected]);
  });

  const seeds = (process.env.MEMORY_SEEDS ?? "1").split(",").map(Number);
  test.for(seeds)(
    "writes what a first run does, with the random edits of seed %i",
    async (seed, { expect }) => {
      const [desk, random] = [new Desk(), new Random(seed)];
      await desk.generate();
      let warmRuns = 0;
      for (let step = 0; step < 12; step++) {
        const edit = desk.library.editAtRandom(random);
        const { result, isWarm } = await desk.generate();
        // Any other run has started afresh.
        if (isWarm) expect(result, `step ${step}, ${edit}`).toEqual(await desk.fromNothing());
        warmRuns += Number(isWarm);
      }
      expect(warmRuns).toBeGreaterThan(1);
    },
  );
});
