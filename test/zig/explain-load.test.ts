import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { apigen } from "../support/cli.js";
import { edited } from "../support/edits.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Programs, thisMachine } from "../support/programs.js";
import { Project } from "../support/project.js";
import { zig } from "../support/zig.js";

const { files } = loadCase("special", "review");

async function generated(...edits) {
  const project = new Project({ files: edited(files, edits) });
  await project.generate();
  return project;
}

const oldProject = once(generated);
const newProject = once(() =>
  generated(
    ["y: i32 = 2", "y: i64 = 2"],
    ["return body.at.y", "return @intCast(body.at.y)"],
    ["bytes: [name_length]u8", "bytes: [name_length]u8, spare: u8"],
    ["Missing, Busy", "Missing, Busy, TooHigh"],
    ["first: T,\n        second: T,", "second: T,\n        first: T,"],
    { "text.zig": "" },
  ),
);
const oldLibrary = once(async () => (await oldProject()).buildLibrary());
const newLibrary = once(async () => (await newProject()).buildLibrary());
const consumer = once(async () => (await oldProject()).buildConsumer(await oldLibrary()));

const explain = (...binaries) => apigen(tempDir(), ["explain", "--load", ...binaries]);

const heightDiffers = `\`lib.height\` differs at \`parameter 1.*.at.y\`
  in the field \`y\` of \`lib.Point\`
  the consumer has: i32
  the library has:  i64
`;

/** A copy of a binary with some of its text replaced. */
function patched(binary, from, to) {
  const copy = path.join(tempDir(), "patched");
  fs.writeFileSync(copy, fs.readFileSync(binary, "latin1").replaceAll(from, to), "latin1");
  return copy;
}

describe.concurrent("explain --load", () => {
  test("names each function, type and field that stripped binaries disagree on", async ({ expect }) => {
    const { status, stdout } = await explain(await consumer(), await newLibrary());
    expect(status).toBe(3);
    expect(stdout).toContain(heightDiffers);
    expect(stdout).toContain(
      "`spare` of `lib.Label`\n  the consumer has: no such field\n  the library has:  spare: u8",
    );
    expect(stdout).toContain(
      "the consumer has: first: u16 in this place\n  the library has:  second: u16 in this place",
    );
    expect(stdout).toMatch(/`lib.open` differs at `result errors`\n.*\n.*library has.*TooHigh/);
    expect(stdout).toContain("`lib.text:length` is not in the library");
    expect(stdout).toContain("needs: 17. Missing or different: 5.");
  });

  test("reads a release build, whose linker drops what is not used", async ({ expect }) => {
    const release = await (await oldProject()).buildConsumer(await oldLibrary(), { mode: "ReleaseSmall" });
    expect((await explain(release, await newLibrary())).stdout).toContain(heightDiffers);
  });

  test("finds nothing between binaries that fit", async ({ expect }) => {
    expect(await explain(await consumer(), await oldLibrary())).toMatchObject({
      status: 0,
      stdout: "Functions that the consumer needs: 17. Missing or different: 0.\n",
    });
  });

  test("reads a consumer that binds at run time", async ({ expect }) => {
    const source = `const lib = @import("lib");
      pub const panic = @import("std").debug.no_panic;
      pub const apigen_options = .{ .load = &.{"lib"} };
      pub export fn main() c_int {
          _ = lib.apigen.load(undefined, "liblib.so", null) catch return 1;
          return lib.height(&.{});
      }`;
    const loader = await (await oldProject()).buildConsumer(await oldLibrary(), { source });
    const { stdout } = await explain(loader, await newLibrary());
    expect((await explain(await consumer(), loader)).stderr).toContain("[not-a-library]");
    expect(stdout).toBe(`${heightDiffers}\nFunctions that the consumer needs: 1. Missing or different: 1.\n`);
  });

  test.for(["x86_64-windows-gnu", "aarch64-macos"])("reads binaries for %s", async (target, { expect }) => {
    const dir = tempDir({
      "app.zig": files["app.zig"].replace(/_ = printf.*/, "_ = value;").replace("fn main", "fn run"),
    });
    const isWindows = target.includes("windows");
    // Without libc, which would take long to build for another system.
    const build = async (name, root, lib, ...more) => {
      const command = ["build-lib", "-dynamic", "-fstrip", "-target", target, `-femit-bin=${name}`, ...more];
      succeeded(
        name,
        await run(zig, [...command, "--dep", "lib", `-Mroot=${root}`, `-Mlib=${lib}`], { cwd: dir }),
      );
      return path.join(dir, name);
    };
    const library = (name, { out, src }) =>
      build(
        name,
        `${out}/exports/lib.zig`,
        `${src}/lib.zig`,
        ...(isWindows ? ["-femit-implib=lib.lib"] : []),
      );
    const old = await oldProject();
    await library("old.dylib", old);
    const app = await build(
      "app",
      "app.zig",
      `${old.out}/api/lib.zig`,
      isWindows ? "lib.lib" : "old.dylib",
      "-OReleaseSmall",
    );
    const { stdout } = await explain(app, await library("new.dylib", await newProject()));
    expect(stdout).toContain(heightDiffers);
    expect(stdout).toContain("needs: 17. Missing or different: 5.");
    expect((await explain(app, await newLibrary())).stdout).toMatch(
      /in the (PE|Mach-O) format, and the library in ELF/,
    );
  });

  test("reads a host and its plugin", async ({ expect }) => {
    const programs = new Programs("plugins", thisMachine);
    const [host, plugin] = [await programs.host("retyped"), (await programs.plugin()).file];
    const { status, stdout } = await explain(host, plugin);
    expect(status).toBe(3);
    expect(stdout).toContain("`Decoder.count` differs at `result: result`\n  the consumer has: u64");
    expect(stdout).toContain("Missing or different: 1.");
    expect((await explain(plugin, host)).stdout).not.toContain("`lib.");
  });

  test("names missing descriptions", async ({ expect }) => {
    expect(
      await explain(patched(await consumer(), "\x01apigenS", "\0".repeat(8)), await newLibrary()),
    ).toMatchObject({
      status: 3,
      stdout: expect.stringContaining("`lib.height` differs\n  the consumer lacks the descriptions"),
    });
  });

  test("refuses files that are not a consumer and its library", async ({ expect }) => {
    const [app, library] = [await consumer(), await newLibrary()];
    const truncated = path.join(tempDir(), "truncated");
    fs.writeFileSync(truncated, fs.readFileSync(library).subarray(0, 100));
    for (const [binaries, cause] of [
      [[library, app], "not-a-library"],
      [[patched(app, "lib.", "xyz."), library], "not-a-consumer"],
      [[path.join((await oldProject()).src, "app.zig"), library], "not-a-binary"],
      [[app, truncated], "not-a-binary"],
      [[app, "nowhere"], "cannot-read"],
    ])
      expect(await explain(...binaries)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(`[${cause}]`),
      });
  });
});
