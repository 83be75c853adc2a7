import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { BuildProject, checkout } from "../support/build.js";
import { apigen } from "../support/cli.js";
import { succeeded } from "../support/process.js";
import { kernelOutput } from "../support/samples.js";

// The engine sample is run from the tarball, in tarball.test.ts.
describe("the engine sample's API", { timeout: 900_000 }, () => {
  const project = new BuildProject("samples/engine");

  test("is written by `update-api` as the command line writes it, and is the committed one", async () => {
    fs.rmSync(project.path("apigen"), { recursive: true });
    await project.build(["update-api"]);
    succeeded(
      "the generator",
      await apigen(project.dir, [
        "engine/engine.zig",
        "--module=sound=sound/sound.zig",
        "--include-module=sound",
        "-o",
        "plain",
      ]),
    );
    expect(project.read("apigen")).toEqual(project.read("plain"));
    for (const [name, text] of Object.entries(project.read("apigen/api"))) {
      if (/^(@sound\/)?\w+\.zig$/.test(name))
        await expect(text).toMatchFileSnapshot(path.join(checkout, "samples/engine/apigen/api", name));
    }
  });

  test("passes `check-api` until the source changes", async () => {
    await project.build(["check-api"]);
    project.edit("engine/world.zig", "error.OutOfBounds", "error.Outside");
    const { status, stdout, stderr } = await project.tryBuild(["check-api"]);
    expect(status).not.toBe(0);
    expect(stdout).toMatch(/^\+.*fn spawn.*Outside/m);
    expect(stderr).toContain("to update it, run: zig build update-api");
  });
});

test("the kernel sample shares one state with its driver", { timeout: 900_000 }, async () => {
  expect((await new BuildProject("samples/kernel").build(["run"])).stdout).toBe(kernelOutput);
});

test("the plugins sample chooses a decoder by name", { timeout: 900_000 }, async () => {
  expect((await new BuildProject("samples/plugins").build(["run"])).stdout).toBe(
    "csv: boiler=71.5 cellar=12\njson: roof=-3.25\ncsv: Malformed\nxml: no decoder\ncsv read 2 uploads\n",
  );
});

test("the reload sample changes its rules and keeps its state", { timeout: 900_000 }, async () => {
  const { stdout } = await new BuildProject("samples/reload").build(["run"]);
  const frames = [...stdout.matchAll(/^ *(\d+) (.{8})( *)o$/gm)];
  expect(
    frames.map(([, frame, force, height]) => `${frame} ${force.trim()} ${height.length}`).slice(3, 7),
  ).toEqual(["4 gravity 20", "5 gravity 15", "6 helium 14", "7 helium 17"]);
  expect(frames).toHaveLength(10);
});
