import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { describeDebugging, errorTraces, functionsIn, journal } from "../suites/debugging.js";
import { describeIo } from "../suites/io.js";
import { describeKeptState } from "../suites/kept-state.js";
import { Debugging } from "../support/debugging.js";
import { writeTree } from "../support/files.js";
import { generateFrom } from "../support/library.js";
import { thisMachine } from "../support/programs.js";
import { isReferenceZig, zig } from "../support/zig.js";

const traced = { strip: false };
const { libraries, app, runApp } = describeDebugging("in Debug", thisMachine, {
  library: traced,
  program: traced,
});
const variant = (name, flags) => Debugging.generate(thisMachine, name, flags);

describeIo("in Debug", thisMachine);
describeKeptState(thisMachine);

describe.concurrent("a library", () => {
  test("adds its frames to an error return trace, as does a callback", async () => {
    expect(functionsIn((await runApp("errors")).stderr)).toEqual(errorTraces);
  });

  test("has its lines in a trace under a Reloader, and the next run deletes the copy", async () => {
    const [built, plain] = [await libraries(), await (await variant("plain")).app(null, traced)];
    const { signal, stderr } = await built.run(plain, "panic", built.library);
    expect(signal).toBe("SIGABRT");
    expect(functionsIn(stderr)).toEqual(["lib.at", "app.main"]);

    const others = [`${process.pid}.0123456789abcdef.loaded`, "notes.loaded"].map(
      (end) => `liblib.so.${end}`,
    );
    writeTree(built.dir, Object.fromEntries(others.map((name) => [name, ""])));
    const copies = () => fs.readdirSync(built.dir).filter((name) => name.endsWith(".loaded"));
    expect(copies()).toHaveLength(3);
    expect((await built.run(plain, "logs", built.library)).stderr).toMatch(
      /^debug\(store\): hidden\n[^]*warning\(cellar\): checking\n/,
    );
    expect(copies().sort()).toEqual(others);
  });

  test("fails a test when it logs an error", async () => {
    const built = await libraries();
    const { status, stderr } = await built.run(await built.app(built, {}, ["test", "--test-no-exec"]));
    expect(status).toBe(1);
    expect(stderr).toContain("[index] (err): computed");
    expect(stderr).toContain("1 errors were logged");
  });

  // The `simple_panic` of Zig 0.17 does not compile.
  test.runIf(isReferenceZig)("calls the program's own function for a safety check", async () => {
    const built = await libraries();
    const { stderr } = await built.run(await (await variant("simple")).app(built), "panic");
    expect(stderr).toMatch(/^index out of bounds(?!:)/);
  });

  test("may add a scope, which changes no file that is reviewed", async () => {
    const [old, newer] = [await libraries(), await (await variant("newer")).libraries()];
    const { stderr } = await newer.run(await app(), "logs");
    expect(stderr.split("\n")).toEqual(journal.toSpliced(5, 0, "warn/default: added: new"));
    const [before, after] = [old, newer].map(({ dir }) => fs.readFileSync(path.join(dir, "out/api/lib.zig")));
    expect(after).toEqual(before);
  });

  test("keeps a level and a panic handler of its own", async () => {
    const own = await (await variant("own")).libraries();
    expect((await own.run(await app(), "logs")).stderr.split("\n")).toEqual([
      "debug/store: hidden",
      ...journal,
    ]);
    expect(await own.run(await app(), "panic")).toMatchObject({ status: 4 });
  });

  test("logs by itself when C calls it", async () => {
    const built = await libraries();
    expect(await built.run(await built.cCaller())).toMatchObject({
      status: 0,
      stderr: "debug(store): looking\n",
    });
  });

  test("logs by itself in a program that does not introduce itself", async () => {
    const built = await libraries();
    const { stderr } = await built.run(await (await variant("aloof")).app(built), "logs");
    expect(stderr).toMatch(/^debug\(store\): hidden\n/);
  });

  test("of wire 1 runs in a program that was linked with a newer one", async () => {
    const first = await (await variant("", ["--wire=1"])).libraries();
    expect((await first.run(await app(), "logs")).stderr).toMatch(/^debug\(store\): hidden\n/);
  });
});

describe.concurrent("a variable that holds an allocator", () => {
  const source = (options) => `const std = @import("std");
    pub const apigen_options = .{ .reloadable = ${options} };
    var heap: std.heap.DebugAllocator(.{}) = .init;
    const Level = struct { var all: [2]struct { arena: ?std.heap.ArenaAllocator } = undefined; };
    var pool: std.heap.MemoryPool(u64) = .empty;
    /// @api(keep)
    var kept: std.heap.ArenaAllocator = undefined;
    /// @api(reset)
    var frame: std.heap.FixedBufferAllocator = undefined;
    var interface: std.mem.Allocator = undefined;
    var broken: @compileError("for another target") = undefined;
    /// @api
    pub fn step() void {}`;
  const warned = async (options) => {
    const { ok, said } = await generateFrom({ "lib.zig": source(options) }, { infer: true, zig });
    expect(ok).toBe(true);
    return said.map((line) => /allocator-not-kept `(.*?)`/.exec(line)[1]).sort();
  };

  test("gets a warning in a reloadable library, unless it is marked", async () => {
    expect(await warned("true")).toEqual(["Level.all", "heap", "pool"]);
  });

  test("gets none in any other", async () => {
    expect(await warned("false")).toEqual([]);
  });
});
