import { describe, expect, test } from "vitest";
import { Debugging } from "../support/debugging.js";
import { once } from "../support/once.js";

export const journal = [
  "warn/store: {s} is text 9",
  "err/index: computed",
  "debug/chatty: wanted",
  "warn/default: 5000 bytes",
  "warn/cellar: checking",
  "warn/default: from a thread",
  "",
];

/** What holds on every system and in every pairing of modes. Returns the builds, for further tests. */
export function describeDebugging(title, platform, { library, program }) {
  const libraries = once(async () => (await Debugging.generate(platform)).libraries(library));
  const app = once(async () => (await libraries()).app(await libraries(), program));
  const runApp = async (word) => (await libraries()).run(await app(), word);

  describe.concurrent(title, () => {
    test("logs reach the program's logger, under its levels", async () => {
      expect((await runApp("logs")).stderr.split("\n")).toEqual(journal);
    });

    test("a panic reaches the program's handler", async () => {
      expect(await runApp("panic")).toMatchObject({
        status: 3,
        stderr: "the program's handler: index out of bounds: index 7, len 3\n",
      });
    });

    test("standard error has one lock, and keeps its order", async () => {
      expect((await runApp("stderr")).stderr).toBe(
        "(program (library middle library) program)\nfree while locked: false, afterwards: true\n",
      );
    });

    test("the library has the environment", async () => {
      expect((await runApp("environment")).stderr).toBe("true\n");
    });

    test("a plugin logs and panics through its host", async () => {
      const built = await libraries();
      expect(await built.run(await built.host(program), await built.plugin(library))).toMatchObject({
        status: 3,
        stderr:
          "warn/store: a scope of the host's\nwarn/default: own: a scope of the plugin's\n" +
          "the program's handler: in the plugin\n",
      });
    });
  });
  return { libraries, app, runApp };
}

/** The functions that a trace names, without those of the runtime and of `std`. */
export function functionsIn(trace) {
  return [...trace.matchAll(/\b(app|lib|inner)\.zig:\d+:\d+: \w+ in (\w+)/g)]
    .filter(({ index }) => !/(api|exports)[\\/]$/.test(trace.slice(0, index)))
    .map(([, file, name]) => `${file}.${name}`);
}

export const errorTraces = [
  ...["inner.sniff", "inner.check", "lib.descend", "lib.parse"],
  ...["app.read", "lib.descend", "lib.parse"],
];
