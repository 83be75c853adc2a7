import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";
import { compile } from "../support/zig.js";

export function describeLoading(platform) {
  const programs = new Programs("loading", platform);
  const app = once(() => programs.consumer());
  const good = once(() => programs.library());
  const works = "AlreadyLoaded 1 error.Maxed 9 hello ada\n";

  /** Loads `file` and then the good library, which shows that a failure changed nothing. */
  async function failure(file) {
    const { stderr } = succeeded("the consumer", await programs.run(await app(), [file, await good()]));
    expect(stderr.endsWith(`\n${works}`), stderr).toBe(true);
    return stderr.slice(0, -works.length).replace(/ \S+: /, " ");
  }

  async function handWritten(source) {
    const dir = tempDir({ "other.zig": source });
    const file = path.join(dir, `other${platform.library}`);
    const command = ["build-lib", "-dynamic", ...platform.flags, `-femit-bin=${file}`];
    succeeded("the other library's build", await compile(dir, command, { root: { file: "other.zig" } }));
    return file;
  }

  function fileWith(bytes) {
    return path.join(tempDir({ [`file${platform.library}`]: bytes }), `file${platform.library}`);
  }

  describe.concurrent("load", () => {
    test("binds one library after another, and ignores functions that are never called", async () => {
      const { stderr } = await programs.run(await app(), [await good(), await programs.library("later")]);
      expect(stderr).toBe(works + works.replace(" 1 ", " 2 "));
    });

    test("must come before the first call", async () => {
      const { status, stderr } = await programs.run(await app(), []);
      expect(status).not.toBe(0);
      expect(stderr).toContain("`lib.version` was called while its library is not loaded");
    });

    test("gives the system loader's own text", async () => {
      expect(await failure("absent")).toMatch(/^CannotLoad .*(No such file or directory|\(error 126\))/);
      expect(await failure(fileWith("text ".repeat(99)))).toMatch(
        /^CannotLoad .*(invalid ELF header|\(error 193\))/,
      );
    });

    test("refuses a file that is cut short, or whose end is not yet written", async () => {
      const bytes = fs.readFileSync(await good());
      const half = bytes.subarray(0, bytes.length >> 1);
      for (const partial of [
        bytes.subarray(0, 0),
        bytes.subarray(0, 70),
        half,
        Buffer.concat([bytes.subarray(0, 2048)], bytes.length),
      ])
        expect(await failure(fileWith(partial))).toMatch(/^CannotLoad the file is incomplete/);
    });

    test("refuses a library that zig-apigen did not build", async () => {
      expect(await failure(await handWritten("export fn other() void {}"))).toBe(
        "WrongLibrary it is not a zig-apigen library named `lib`: it has no symbol `lib.apigen`\n",
      );
    });

    test("refuses another wire version", async () => {
      expect(await failure(await handWritten('export const @"lib.apigen": u32 = 99;'))).toMatch(
        /^WrongWireVersion it has wire version 99, and this program has version 2\./,
      );
    });

    test("names the function, the field and both versions of a type that differs", async () => {
      expect(await failure(await programs.library("retyped"))).toMatch(
        /^Incompatible `lib\.(award|greet)` differs at `parameter \d(\.\*)?\.score`\n {2}this program: u32\n {2}the library: u64\n$/,
      );
    });

    test("names a function that is gone", async () => {
      expect(await failure(await programs.library("removed"))).toBe(
        "Incompatible this program needs `lib.award`, which the library does not have\n",
      );
    });
  });
}
