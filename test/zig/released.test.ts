import { describe, test } from "vitest";
import { apigen } from "../support/cli.js";
import { dynamicSymbols } from "../support/elf.js";
import { readTree, tempDir, writeTree } from "../support/files.js";
import { once } from "../support/once.js";
import { runProgram } from "../support/project.js";
import { releasedFile, releasedProject } from "../support/released.js";

/** One output folder of the library, with each binary built from it at most once. */
function version(prepare) {
  const project = once(prepare);
  const library = once(async () => (await project()).buildLibrary());
  const consumer = (name) =>
    once(async () => (await project()).buildConsumer(await library(), { source: releasedFile(name) }));
  return {
    project,
    library,
    plain: consumer("plain.zig"),
    streams: consumer("streams.zig"),
    loader: consumer("loader.zig"),
  };
}

/** Generates over the released folder, as someone who upgrades does. */
async function regenerated(flags, edit = (source) => source) {
  const project = releasedProject({ flags });
  writeTree(project.src, { "lib.zig": edit(releasedFile("src/lib.zig")) });
  await project.generate();
  return project;
}

const released = version(async () => releasedProject());
const current = version(() => regenerated([]));
const flagged = version(() => regenerated(["--wire", "1"]));
const changed = version(() =>
  regenerated([], (source) => source.replace("Node = null", "Node = null, tag: u8 = 0")),
);

async function runWith(consumer, { library }) {
  const file = await library();
  return runProgram(await consumer(), { library: file, args: [file] });
}

const explain = async (consumer, { library }) =>
  apigen(tempDir(), ["explain", "--load", await consumer(), await library()]);

const symbolsOf = async ({ library }) =>
  dynamicSymbols(await library())
    .exported.filter((name) => name.startsWith("lib."))
    .sort();

describe.concurrent("a consumer that the released version built", () => {
  test("runs with no flag if it is linked, and uses no stream or Io", async ({ expect }) => {
    const stdout = "flip=2 rate=7 refused=1 sum=9 gap=30 accept=15 area=36 push=8 bump=41 ";
    expect(await runWith(released.plain, current)).toMatchObject({ status: 0, stdout });
    expect(await explain(released.plain, current)).toMatchObject({ status: 0 });
  });

  test("is refused before main if it uses a stream or Io, and runs with --wire 1", async ({ expect }) => {
    expect(await runWith(released.streams, current)).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/lib\.(greet|hasContext)\.v1_/),
    });
    const { status, stdout } = await explain(released.streams, current);
    expect(status).toBe(3);
    for (const name of ["greet", "hasContext"])
      expect(stdout).toContain(
        `\`lib.${name}\` crosses by wire 1 in the consumer, and by wire 2 in the library\n  generate the library with \`--wire 1\``,
      );
    expect(await runWith(released.streams, flagged)).toMatchObject({ status: 0, stdout: "started hello" });
  });

  test("is refused by load, and runs with --wire 1", async ({ expect }) => {
    expect(await runWith(released.loader, current)).toMatchObject({ status: 1, stdout: "WrongWireVersion" });
    expect(await explain(released.loader, current)).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/wire version 1, and the library 2\.\n.*the library with `--wire 1`/),
    });
    expect(await runWith(released.loader, flagged)).toMatchObject({ status: 0, stdout: "flip=2" });
    expect(await explain(released.loader, flagged)).toMatchObject({ status: 0 });
  });

  test("is not taken for the library that it loads", async ({ expect }) => {
    expect(await explain(released.plain, { library: released.loader })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[not-a-library]"),
    });
  });

  test("is told the field that a library of wire 2 has added", async ({ expect }) => {
    expect(await explain(released.plain, changed)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining(
        "`lib.sum` differs at `parameter 1.*.tag`\n  in the field `tag` of `lib.Node`",
      ),
    });
  });
});

describe.concurrent("the released version's library", () => {
  test("has the symbols that --wire 1 gives, and keeps all but those of streams and Io", async ({
    expect,
  }) => {
    const [before, after] = [await symbolsOf(released), await symbolsOf(current)];
    expect(await symbolsOf(flagged)).toEqual(before);
    const lost = before.filter((name) => !after.includes(name)).map((name) => name.replace(/\.v1_.*/, ""));
    expect(lost).toEqual(["lib.Stack.log.get", "lib.Stack.log.set", "lib.greet", "lib.hasContext"]);
  });

  test("is refused by a loader of wire 2", async ({ expect }) => {
    expect(await runWith(current.loader, released)).toMatchObject({ status: 1, stdout: "WrongWireVersion" });
    expect((await explain(current.loader, released)).stdout).toContain("the consumer with `--wire 1`");
  });
});

describe.concurrent("the released version's folder", () => {
  test("is current with --wire 1, and out of date without", async ({ expect }) => {
    const { src, out } = await released.project();
    const check = (...flags) => apigen(src, ["check", "lib.zig", "-o", out, ...flags]);
    expect(await check("--wire", "1")).toMatchObject({ status: 0 });
    expect(await check()).toMatchObject({ status: 1, stderr: expect.stringContaining("[out-of-date]") });
  });

  test("keeps no file of wire 1 when it is generated again", async ({ expect }) => {
    const [{ out }, { src }] = [await current.project(), await released.project()];
    expect(Object.keys(readTree(out))).not.toContain("api/apigen/node.zig");
    expect(await apigen(src, ["check", "lib.zig", "-o", out])).toMatchObject({ status: 0 });
  });

  test("is compared with wire 2 function by function", async ({ expect }) => {
    const folders = [(await released.project()).out, (await current.project()).out];
    const { status, stdout } = await apigen(tempDir(), ["diff", ...folders, "--format", "json"]);
    const { format, changes } = JSON.parse(stdout);
    expect({ status, format }).toEqual({ status: 3, format: 1 });
    expect(changes.map(({ declaration, verdicts }) => `${declaration} ${verdicts}`)).toEqual(
      ["Stack", "apigen", "greet", "hasContext"].map((name) => `${name} breaks-built`),
    );
    expect(changes[1].reasons[0].message).toMatch(/`load`.*plugins.*`--wire 1`/);
  });
});
