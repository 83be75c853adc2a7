import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";

const errorsIn = (output) => /error\{(.*)\}/.exec(output)[1].split(",").sort();

// One project goes through these in order, as it would at a desk.
describe("a project with two libraries, C sources and named modules", { timeout: 900_000 }, () => {
  const project = new BuildProject("test/projects/graph");
  const play = async (prefix = project.path("zig-out")) =>
    succeeded("the game", await run(path.join(prefix, "bin", "game"), [], { cwd: tempDir() })).stderr;
  const work = ({ ran }) => ran.filter((step) => /^(zig-apigen|compile)/.test(step));

  test("builds, with one copy of each library's state", async () => {
    expect(work(await project.build())).toContainEqual(expect.stringMatching(/^zig-apigen generate engine/));
    const output = await play();
    expect(output).toContain("title first\nvolume 4 5 error.TooLoud\nc 42, ticks 11, green\n");
    expect(errorsIn(output)).toEqual(["TooLoud", "Zero"]);
  });

  test("does nothing, and starts no Node, when nothing was edited", async () => {
    expect(work(await project.build())).toEqual([]);
  });

  test("builds only the consumer after an edit to it", async () => {
    project.edit("game.zig", "title {s}", "called {s}");
    expect(work(await project.build())).toEqual([expect.stringMatching(/^compile exe game/)]);
    expect(await play()).toContain("called first\n");
  });

  test("follows an edit to an embedded file", async () => {
    project.write({ "engine/data/the title.txt": "second" });
    await project.build();
    expect(await play()).toContain("called second\n");
  });

  test("follows an edit to a file inside a named module", async () => {
    project.edit("vendor/codec/limits.zig", "error.Zero", "error.Nought");
    await project.build();
    expect(errorsIn(await play())).toEqual(["Nought", "TooLoud"]);
  });

  test("gives the probe the module's options", async () => {
    await project.build(["-Dstrict"]);
    expect(errorsIn(await play())).toEqual(["Nought", "Strict", "TooLoud"]);
  });

  test("shows a compile error at the user's own file when there is no lowered copy", async () => {
    project.edit("audio/root.zig", "var volume", "comptime { _ = missing; } var volume");
    const { status, stderr } = await project.tryBuild(["-Dstrict"]);
    project.edit("audio/root.zig", "comptime { _ = missing; } ", "");
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/audio\/root\.zig:1:16: error: use of undeclared identifier 'missing'/);
    expect(stderr).not.toMatch(/lowered\/root\.zig:/);
  });

  test("publishes a library that a consumer can use with no source and no Node", async () => {
    await project.build(["publish"]);
    const consumer = new BuildProject("test/projects/prebuilt");
    fs.cpSync(project.path("zig-out", "audio"), consumer.path("audio"), { recursive: true });
    expect((await consumer.build(["install", "run"], { PATH: tempDir() })).stderr).toContain(
      "3 error.TooLoud\n",
    );
    fs.rmSync(consumer.path("audio"), { recursive: true });
    expect((await run(consumer.path("zig-out", "bin", "player"), [])).stderr).toBe("3 error.TooLoud\n");
  });

  test("loads the installed library rather than the one in the cache", async () => {
    const installed = project.path("zig-out", "lib", "libengine.so");
    const original = fs.readFileSync(installed, "latin1");
    fs.writeFileSync(installed, original.replaceAll("second", "SECOND"), "latin1");
    const { stderr } = await run(project.path("zig-out", "bin", "game"), [], { cwd: project.dir });
    fs.writeFileSync(installed, original, "latin1");
    expect(stderr).toContain("called SECOND\n");
  });

  test("runs after zig-out is moved and the cache is deleted", async () => {
    const moved = path.join(tempDir(), "somewhere else");
    fs.renameSync(project.path("zig-out"), moved);
    fs.rmSync(project.dir, { recursive: true });
    expect(await play(moved)).toContain("called second\nvolume 4 5 error.TooLoud\n");
  });
});

describe("a host with a plugin", { timeout: 900_000 }, () => {
  const project = new BuildProject("test/projects/plugins");

  test("runs, with two interfaces and the plugin's own root declarations", async () => {
    expect((await project.build(["run"])).stderr).toContain(
      "depth 11, slots 7, own panic true, loads host: 42 42 3\n",
    );
  });

  test("names an interface that the host does not have", async () => {
    const { status, stderr } = await project.tryBuild(["-Dsecond=v2.Counter"]);
    expect(status).not.toBe(0);
    expect(stderr).toContain(
      "error: `implements` names `v2.Counter`, which is not public in the API of `host`",
    );
  });

  test("says what to install when there is no Node", async () => {
    const { status, stderr } = await project.tryBuild([], { PATH: tempDir() });
    expect(status).not.toBe(0);
    expect(stderr).toContain("zig-apigen needs Node.js 20 or later");
  });
});
