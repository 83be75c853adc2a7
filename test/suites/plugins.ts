import path from "node:path";
import { describe, expect, test } from "vitest";
import { once } from "../support/once.js";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";

export function describePlugins(platform) {
  const programs = new Programs("plugins", platform);
  const plugin = async (variant) => succeeded("the plugin's build", await programs.plugin(variant)).file;
  const host = once(() => programs.host());
  const current = once(() => plugin());
  const old = once(() => plugin("old"));

  async function printedBy(program, ...plugins) {
    const { stderr } = succeeded("the host", await programs.run(await program, await Promise.all(plugins)));
    return stderr.replace(/\S+library\.\w+: /g, "");
  }

  describe.concurrent("plugins", () => {
    test("are open at once, each with its own state, and call the host", async () => {
      expect(await printedBy(host(), current(), old())).toBe(
        "width 80\nAB upper error.Garbled 1 shouts\nab ab lower error.Garbled 2 no hint\n15 notes, 0 slots\n",
      );
    });

    test("have one state for one file, however its path is spelt", async () => {
      const file = await old();
      const again = `${path.dirname(file)}/../${path.basename(path.dirname(file))}/${path.basename(file)}`;
      expect(await printedBy(host(), file, again)).toBe(await printedBy(host(), file, file));
      expect(await printedBy(host(), file, file)).toContain("error.Garbled 3 no hint");
    });

    test("run in a host that is older than they are", async () => {
      expect(await printedBy(programs.host("old"), current())).toBe(
        "width 80\nAB upper error.Garbled 1 not asked\n5 notes, 0 slots\n",
      );
    });

    test.for([
      ["demanding", "the host needs `Decoder.reset`, which the plugin does not have"],
      ["retyped", "`Decoder.count` differs at `result: result`\n  the host: u64\n  the plugin: u32"],
      ["renoted", "`lib.Session.note` differs at `parameter 2`\n  the plugin: u8\n  the host: u16"],
    ])("are refused by a %s host", async ([variant, message]) => {
      expect(await printedBy(programs.host(variant), current())).toBe(
        `Incompatible ${message}\n0 notes, 0 slots\n`,
      );
    });

    test("must implement the interface", async () => {
      expect(await printedBy(host(), programs.library())).toMatch(
        /^WrongLibrary it is not a zig-apigen plugin that implements `Decoder`/,
      );
    });

    test.for([
      ["mistyped", "`Decoder.count` is `fn () u32`, but the plugin's is `fn (u8) u32`"],
      ["undeclared", "`Decoder.decode` is `fn ("],
      ["incomplete", "the plugin has no `pub` declaration for `Decoder.count`"],
    ])("do not compile when %s", async ([variant, message]) => {
      const { status, stderr } = await programs.plugin(variant);
      expect(status).toBe(1);
      expect(stderr).toContain(`error: ${message}`);
    });
  });
}
