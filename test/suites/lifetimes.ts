import fs from "node:fs";
import { describe, test } from "vitest";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";

export function describeLifetimes(platform, { locksFiles = false } = {}) {
  const programs = new Programs("lifetimes", platform);
  const built = once(() =>
    Promise.all([programs.consumer(), programs.library(), programs.library("second")]),
  );

  async function play(scenario) {
    const [app, ...libraries] = await built();
    const cwd = tempDir();
    const { stderr } = succeeded(scenario, await programs.run(app, [scenario, ...libraries], { cwd }));
    return { stderr, files: fs.readdirSync(cwd) };
  }

  describe.concurrent("a loaded library", () => {
    test(
      "outlives its file and `close`, and gives way to a new build",
      { skip: locksFiles },
      async ({ expect }) => {
        expect(await play("overwritten")).toEqual({
          stderr: "11 12\n21 22\ngoodbye 2\ngoodbye 1\n",
          files: ["live.so"],
        });
      },
    );

    test("hands out allocators and callbacks over more reloads than there are slots", async ({ expect }) => {
      expect((await play("many")).stderr).toBe("3 6 3 6 error.Zero\n");
    });

    test.for(["stored_anyerror", "moved"])(
      "is reloaded with a stored callback: %s",
      async (scenario, { expect }) => {
        expect((await play(scenario)).stderr).toBe("1 true error.OnlyInTheProgram\n");
      },
    );
  });
}
