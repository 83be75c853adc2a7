import fs from "node:fs";
import path from "node:path";
import { applyPatch, parsePatch } from "diff";
import { describe, test } from "vitest";
import { apigen, executable } from "./support/cli.js";
import { readTree, tempDir, writeTree } from "./support/files.js";
import { once } from "./support/once.js";
import { run, succeeded } from "./support/process.js";

const root = `pub const math = @import("math.zig");
pub const key = @embedFile("key.bin");

/// Starts — once.
pub api fn start() void {}

pub api fn stop() error{Busy}!void {}
`;
const sources = { "lib.zig": root, "math.zig": "pub const pi = 3;\n", "key.bin": "\x1b[2Jone\n" };
const flags = ["lib.zig", "-o", "out", "--no-infer"];

const generated = once(async () => {
  const dir = tempDir(sources);
  succeeded("the generator", await apigen(dir, flags));
  return readTree(dir);
});

async function checkout(changes = {}) {
  return tempDir({ ...(await generated()), ...changes });
}

const check = (dir, ...more) => apigen(dir, ["check", ...flags, ...more]);

describe.concurrent("check", () => {
  test("passes a checkout with CRLF, no lowered copy and the user's own files", async ({ expect }) => {
    const files = Object.entries(await generated()).filter(([name]) => !name.startsWith("out/lowered/"));
    const dir = tempDir(
      Object.fromEntries(files.map(([name, text]) => [name, text.replaceAll("\n", "\r\n")])),
    );
    writeTree(dir, { "out/api/README.md": "Ours.\n", "out/api/build.zig": "// Ours.\n" });
    expect(await check(dir)).toMatchObject({ status: 0, stdout: "lib: out is current\n", stderr: "" });
  });

  test("writes nothing, and prints a diff that gives the new output", async ({ expect }) => {
    const edited = root.replace('pub const math = @import("math.zig");', 'pub const io = @import("io.zig");');
    const dir = await checkout({ "lib.zig": edited, "io.zig": "pub api fn flush() void {}\n" });
    const before = readTree(dir);
    const { status, stdout, stderr } = await check(dir);
    expect(status).toBe(1);
    expect(readTree(dir)).toEqual(before);
    expect(stderr).toContain("`out/api/io.zig` is missing");
    expect(stderr).toContain("`out/api/math.zig` is left over");

    await apigen(dir, flags);
    const after = readTree(dir);
    const patched = parsePatch(stdout).map((patch) => {
      const name = patch.newFileName === "/dev/null" ? patch.oldFileName : patch.newFileName;
      expect(applyPatch(before[name] ?? "", patch)).toBe(after[name] ?? "");
      return name;
    });
    const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
    expect(patched).toEqual(changed.filter((name) => !name.startsWith("out/lowered/")).sort());
  });

  test("counts an edited runtime copy, and a Zig file that no listing owns", async ({ expect }) => {
    const dir = await checkout({ "out/api/old.zig": "pub const a = 1;" });
    fs.appendFileSync(path.join(dir, "out/exports/apigen/runtime.zig"), "// Edited.\n");
    const { status, stdout, stderr } = await check(dir, "--update-with", "zig build update-api");
    expect(status).toBe(1);
    expect(stdout).toContain("\n-// Edited.\n");
    expect(stderr).toMatch(/`out\/api\/old.zig` is left over.*delete it/);
    expect(stderr).toContain("run: zig build update-api\n");
  });

  test("does not print a binary file", async ({ expect }) => {
    const { stdout } = await check(await checkout({ "key.bin": "\x1b[2Jtwo\n" }));
    expect(stdout).toBe("Binary files out/api/key.bin and out/api/key.bin differ\n");
  });

  test("suggests a command that a shell runs as it is", async ({ expect }) => {
    const dir = tempDir(sources);
    const args = ["check", "lib.zig", "--no-infer", "-o", "it's $HOME; `x`"];
    const { status, stderr } = await apigen(dir, args);
    expect(status).toBe(1);
    const [, rest] = /run: zig-apigen (.*)/.exec(stderr);
    await run("sh", ["-c", `"$0" "$1" ${rest}`, process.execPath, executable], { cwd: dir });
    expect(await apigen(dir, args)).toMatchObject({ status: 0 });
  });

  test("fails on a library that is refused", async ({ expect }) => {
    const { status, stderr } = await check(await checkout({ "math.zig": "/// @api\nfn hidden() void {}\n" }));
    expect(status).toBe(1);
    expect(stderr).toContain("[not-public]");
  });
});
