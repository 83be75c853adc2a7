// Each project has one watcher, and each test goes on from the edits of the one before.
import fs from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { run } from "../support/process.js";
import { Running, Watcher } from "../support/watcher.js";
import { isReferenceZig } from "../support/zig.js";

/** The incremental linker of Zig 0.16 cannot link libc. */
const withWatcher = describe.skipIf(isReferenceZig);

/** Starts the project's watcher before the tests of a group, and stops it after them. */
function watched(folder) {
  const state = {};
  beforeAll(async () => {
    state.project = new BuildProject(folder);
    state.watcher = new Watcher(state.project);
    await state.watcher.started();
  }, 900_000);
  afterAll(() => state.watcher?.stop());
  const printed = async (program, ...args) => {
    const { dir } = state.project;
    return (await run(`${dir}/${program}`, args, { cwd: dir, timeout: 20_000 })).stderr.trim();
  };
  return Object.assign(state, { printed });
}

const undone = (edits) => edits.map(([file, from, to]) => [file, to, from]);

withWatcher("a library under a watcher", () => {
  const it = watched("test/projects/incremental/library");
  const library = "zig-out/lib/liblib.so";
  const linked = (...args) => it.printed("zig-out/bin/linked", ...args);
  const loaded = (...args) => it.printed("zig-out/bin/loader", library, ...args);
  const expectAll = async (text) => {
    expect(await linked()).toContain(text);
    expect(await loaded()).toContain(text);
    expect(await it.printed("zig-out/bin/unprepared", library)).toContain(text);
  };
  let reloader;
  const startReloader = () => {
    reloader?.stop();
    reloader = new Running(it.project.path("zig-out/bin/loader"), [library, "reload"], it.project.dir);
  };
  afterAll(() => reloader?.stop());

  const withExtra = (result) => [
    [
      "lib.zig",
      "// More declarations.",
      `pub const Extra = struct { by: u8 = 0 };
/// @api
pub fn extra(given: Extra) u32 { return ${result} + given.by; }
/// @api
pub fn chosen() *const fn (Extra) u32 { return &extra; }
/// @api
pub fn tally() u32 {
    const local = struct {
        /// @api(keep)
        var total: u32 = 0;
    };
    local.total += ${result};
    return local.total;
}`,
    ],
    [
      "calls.zig",
      "// More calls.",
      'std.debug.print(" extra={d} same={} tally={d}", .{ lib.extra(.{}), lib.chosen() == &lib.extra, lib.tally() });',
    ],
  ];

  test("serves calls, logs, streams and panics", async () => {
    await expectAll("[scores: scoring] score=101 metres=3 hello error.Early count=1");
    expect(await linked("crash")).toBe("the program's handler: in the library");
    expect(await loaded("crash")).toBe("the program's handler: in the library");
    fs.copyFileSync(it.project.path("zig-out/bin/linked"), it.project.path("zig-out/bin/first"));
  });

  test("follows an edit to the consumer", async () => {
    await it.watcher.edit(["calls.zig", "score={d}", "points={d}"]);
    await expectAll("points=101");
  });

  test("follows an edit to a body, which a running program reloads with its state", async () => {
    startReloader();
    expect(await reloader.ask("")).toMatch(/points=101 .* count=1$/);
    await it.watcher.edit(["lib.zig", "+ 100", "+ 200"]);
    await expectAll("points=201");
    expect(await reloader.ask("")).toMatch(/^\[scores: scoring\] points=201 .* hello .* count=2$/);
  });

  test("refuses a reload once a kept variable has another type, and then keeps the new one", async () => {
    await it.watcher.edit(["lib.zig", "calls: u16", "calls: u64"]);
    expect(await reloader.ask("")).toMatch(/the state `.*calls` has changed\n.* count=3$/);
    startReloader();
    expect(await reloader.ask("")).toMatch(/count=1$/);
    await it.watcher.edit(["lib.zig", "calls += 1", "calls += 10"]);
    expect(await reloader.ask("")).toMatch(/count=11$/);
  });

  test("follows a new field, which programs that were built before it refuse", async () => {
    await it.watcher.edit(["lib.zig", "x: u32 = 1", "before: u64 = 7, x: u32 = 2"]);
    await expectAll("points=202");
    expect(await reloader.ask("")).toMatch(/`lib.score` differs.*\n.*points=201/);
    expect(await it.printed("zig-out/bin/first")).toMatch(/undefined symbol: lib\.score\./);
  });

  test("follows a new field in a type of another module", async () => {
    fs.copyFileSync(it.project.path(library), it.project.path("zig-out/earlier.so"));
    await it.watcher.edit(["units.zig", "metres: u32 = 3", "miles: u64 = 9, metres: u32 = 4"]);
    await expectAll("metres=4");
    expect(await it.printed("zig-out/bin/loader", "zig-out/earlier.so")).toContain("`lib.metres` differs");
  });

  test("follows a changed error set", async () => {
    await it.watcher.edit(["lib.zig", "error.Early", "error.Late"]);
    await expectAll("error.Late");
  });

  test("follows a new function, which a loader misses in an earlier library", async () => {
    fs.copyFileSync(it.project.path(library), it.project.path("zig-out/earlier.so"));
    await it.watcher.edit(...withExtra(5));
    await expectAll("extra=5 same=true");
    expect(await it.printed("zig-out/bin/loader", "zig-out/earlier.so")).toMatch(
      /this program needs `lib\.(extra|chosen|tally)`/,
    );
  });

  test("no longer needs a removed function", async () => {
    await it.watcher.edit(...undone(withExtra(5)));
    expect(await linked()).toMatch(/count=10$/);
    expect(await loaded()).toMatch(/count=10$/);
  });

  test("serves the new body of a function that has come back, and keeps its variable", async () => {
    await it.watcher.edit(...withExtra(6));
    await expectAll("extra=6 same=true");
    startReloader();
    expect(await reloader.ask("")).toMatch(/tally=6$/);
    await it.watcher.edit(["lib.zig", "+ 200", "+ 300"]);
    expect(await reloader.ask("")).toMatch(/points=302 .* tally=12$/);
  });

  test("stops a program from another linker that would get an old export", async () => {
    await it.project.build(["--prefix", "plain"]);
    fs.copyFileSync(it.project.path("plain/bin/linked"), it.project.path("zig-out/bin/plain"));
    expect(await it.printed("plain/bin/linked")).toContain("extra=6");
    expect(await it.printed("zig-out/bin/plain")).toMatch(/`lib\.(extra|chosen|tally)\.\w+` is left over/);
    expect(await it.printed("plain/bin/loader", library)).toContain("extra=6");
    expect(await it.printed("zig-out/bin/loader", "plain/lib/liblib.so")).toContain("extra=6");
  });
});

withWatcher("a host and its plugin under a watcher", () => {
  const it = watched("test/projects/incremental/plugins");
  const hosted = (...args) => it.printed("zig-out/bin/host", "zig-out/lib/libgreeter.so", ...args);

  test("share calls, logs, streams and panics", async () => {
    expect(await hosted()).toBe("[greeting] hello 31");
    expect(await hosted("crash")).toBe("the host's handler: in the plugin");
  });

  test("follow edits to their bodies", async () => {
    await it.watcher.edit(["plugin.zig", "hello", "welcome"], ["host.zig", "return 1;", "return 2;"]);
    expect(await hosted()).toBe("[greeting] welcome 32");
  });

  test("follow a new field in a type that crosses", async () => {
    await it.watcher.edit(["host.zig", "age: u32 = 30", "height: u64 = 180, age: u32 = 40"]);
    expect(await hosted()).toBe("[greeting] welcome 42");
  });

  test("follow a function of the host that takes the place of another", async () => {
    await it.watcher.edit(["host.zig", "fn bonus", "fn gift"], ["plugin.zig", "host.bonus", "host.gift"]);
    expect(await hosted()).toBe("[greeting] welcome 42");
  });

  test("follow an interface that goes, and comes back with another function", async () => {
    const renamed = [
      ["host.zig", "const Greeter", "const Other"],
      ["host.zig", "Plugin(Greeter)", "Plugin(Other)"],
    ];
    expect(await it.watcher.tryEdit(...renamed)).toContain("`implements` names `Greeter`");
    await it.watcher.edit(
      ...undone(renamed),
      ["host.zig", "    crash:", "    rank: ?*const fn () u32 = null,\n    crash:"],
      ["host.zig", "// More calls.", 'std.debug.print(" rank={d}", .{plugin.api.rank.?()});'],
      ["plugin.zig", "// More declarations.", "pub fn rank() u32 { return 7; }"],
    );
    expect(await hosted()).toBe("[greeting] welcome 42 rank=7");
  });
});
