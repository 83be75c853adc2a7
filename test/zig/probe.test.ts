import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { apigen } from "../support/cli.js";
import { readTree, tempDir } from "../support/files.js";
import { Project } from "../support/project.js";
import { zig } from "../support/zig.js";

const inferred = {
  "lib.zig": `const builtin = @import("builtin");

/// @api
pub fn open(id: u8) !void {
    if (id == 0) return error.Zero;
    if (builtin.target.os.tag == .windows) return error.Windows;
    return if (@import("std").debug.runtime_safety) error.Safe else error.Fast;
}
`,
};

async function resultType(flags, options) {
  const project = new Project({ files: inferred, flags });
  await project.generate(options);
  const [, errors] = project.api()["lib.zig"].match(/fn open\(id: u8\) ([^]+?)!void/);
  return errors.replace(/\s|,(?=\s*})/g, "");
}

describe.concurrent("an inferred error set", () => {
  test("is written out as the sorted union over modes", async ({ expect }) => {
    expect(await resultType(["--target", "x86_64-linux"])).toBe("error{Fast,Safe,Zero}");
  });

  test("covers every --target", async ({ expect }) => {
    const flags = ["--target", "x86_64-windows", "--target", "aarch64-linux"];
    expect(await resultType(flags)).toBe("error{Fast,Safe,Windows,Zero}");
  });

  test("is anyerror with --no-infer, which needs no compiler", async ({ expect }) => {
    expect(await resultType(["--no-infer"], { compiler: path.join(tempDir(), "absent") })).toBe("anyerror");
  });

  test("that has outgrown the generated API stops the library's build", async ({ expect }) => {
    const project = new Project({ files: inferred });
    await project.generate();
    fs.writeFileSync(path.join(project.src, "lib.zig"), inferred["lib.zig"].replace("Zero", "Newcomer"));
    const { status, stderr } = await project.tryBuildLibrary();
    expect(status).toBe(1);
    expect(stderr).toContain("Newcomer");
  });
});

describe.concurrent("the compiler", () => {
  test("is `zig` on the path when ZIG is not set", async ({ expect }) => {
    const bin = tempDir();
    const resolved = zig.includes(path.sep) ? path.resolve(zig) : zig;
    const script = `#!/bin/sh\nPATH='${process.env.PATH}' exec '${resolved}' "$@"\n`;
    fs.writeFileSync(path.join(bin, "zig"), script, { mode: 0o755 });
    const dir = tempDir(inferred);
    expect(await apigen(dir, ["lib.zig"], { ZIG: undefined, PATH: bin })).toMatchObject({ status: 0 });
    expect(readTree(dir)["apigen/api/lib.zig"]).toContain("Zero");
  });

  test("when missing, is named along with --no-infer", async ({ expect }) => {
    const project = new Project({ files: inferred });
    const { status, stderr } = await project.tryGenerate({ compiler: path.join(project.dir, "absent-zig") });
    expect(status).toBe(1);
    expect(stderr).toContain("absent-zig");
    expect(stderr).toContain("--no-infer");
    expect(fs.existsSync(project.out)).toBe(false);
  });

  test("when it rejects the library, is quoted along with --no-infer", async ({ expect }) => {
    const files = { "lib.zig": '/// @api\npub fn open() !u8 {\n    return "text";\n}\n' };
    const project = new Project({ files });
    const { status, stderr } = await project.tryGenerate();
    expect(status).toBe(1);
    expect(stderr).toMatch(/lib\.zig:3:\d+: error: expected type/);
    expect(stderr).toContain("--no-infer");
    expect(fs.existsSync(project.out)).toBe(false);
  });
});

test("output is the same bytes from any folder, and nothing is left among the sources", async ({
  expect,
}) => {
  const { files } = loadCase("parity", "imports");
  const [first, second] = [new Project({ files }), new Project({ files })];
  await first.generate();
  await apigen(tempDir(), [path.join(second.src, "lib.zig"), "-o", second.out]);
  expect(readTree(second.out)).toEqual(readTree(first.out));
  expect(readTree(first.src)).toEqual(files);
});
