import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { engineEnding, kernelOutput } from "../support/samples.js";
import { aarch64, windows } from "./platforms.js";

/** Builds for `triple`, and leaves only a moved `zig-out`. */
async function installed(source, triple, steps = []) {
  const project = source instanceof BuildProject ? source : new BuildProject(source);
  await project.build([...steps, `-Dtarget=${triple}`]);
  const prefix = `${tempDir()}/the prefix`;
  fs.renameSync(project.path("zig-out"), prefix);
  fs.rmSync(project.dir, { recursive: true });
  return prefix;
}

/** A consumer of the library that `prefix` holds as published. */
function consumerOf(prefix) {
  const consumer = new BuildProject("test/projects/prebuilt");
  fs.cpSync(`${prefix}/audio`, consumer.path("audio"), { recursive: true });
  return consumer;
}

describe.each([windows, aarch64])("$triple", (platform) => {
  const isWindows = platform === windows;
  const library = (prefix, name) => (isWindows ? `${prefix}/bin/${name}.dll` : `${prefix}/lib/lib${name}.so`);
  const start = async (prefix, name, ...args) =>
    succeeded(
      name,
      await platform.run(`${prefix}/bin/${name}${platform.executable}`, args, { cwd: tempDir() }),
    );

  test("runs the engine sample", async () => {
    const prefix = await installed("samples/engine", platform.triple);
    expect((await start(prefix, "breakout")).stdout).toMatch(engineEnding);
  });

  test("runs the kernel sample, whose driver calls the executable", async () => {
    const prefix = await installed("samples/kernel", platform.triple);
    expect((await start(prefix, "kernel", library(prefix, "ramdisk"))).stdout).toBe(kernelOutput);
  });

  test("runs a host with a plugin", async () => {
    const prefix = await installed("test/projects/plugins", platform.triple);
    expect((await start(prefix, "host", library(prefix, "greeter"))).stderr).toContain(
      "loads host: 42 42 3\n",
    );
  });

  test("runs two libraries with the target's own error sets, and one of them prebuilt", async () => {
    const prefix = await installed("test/projects/graph", platform.triple, ["install", "publish"]);
    const { stderr } = await start(prefix, "game");
    expect(stderr).toContain("volume 4 5 error.TooLoud\nc 42, ticks 11, green\n");
    expect(stderr.includes("OnWindows")).toBe(isWindows);
    const player = await installed(consumerOf(prefix), platform.triple);
    expect((await start(player, "player")).stderr).toBe("3 error.TooLoud\n");
  });
});

describe("macOS, which is linked and not run", () => {
  const read = (file) => fs.readFileSync(file, "latin1");

  test("links a consumer that finds its libraries from where it is installed", async () => {
    const prefix = await installed("test/projects/graph", "aarch64-macos", ["install", "publish"]);
    expect(read(`${prefix}/bin/game`)).toContain("@rpath/libengine.dylib");
    expect(read(`${prefix}/bin/game`)).toContain("@loader_path/../lib");
    const player = await installed(consumerOf(prefix), "aarch64-macos");
    const needed = /@rpath\/(libaudio[.\d]*\.dylib)/.exec(read(`${player}/bin/player`))[1];
    expect(fs.readdirSync(`${player}/lib`)).toContain(needed);
  });

  test("links a host that keeps each symbol that its driver needs", async () => {
    const prefix = await installed("samples/kernel", "aarch64-macos");
    const symbolsOf = (file) => new Set(read(file).match(/(?<=\0)_kernel\.\w+\.[^\0]+(?=\0)/g));
    const needed = [...symbolsOf(`${prefix}/lib/libramdisk.dylib`)];
    expect(needed).toHaveLength(9);
    expect([...symbolsOf(`${prefix}/bin/kernel`)]).toEqual(expect.arrayContaining(needed));
  });

  test("links a plugin", async () => {
    const prefix = await installed("test/projects/plugins", "x86_64-macos");
    expect(read(`${prefix}/lib/libgreeter.dylib`)).toContain("_apigen.plugin.Greeter");
  });
});

describe("x86_64-freestanding", () => {
  test.each([["-Doptimize=Debug"], ["-Doptimize=ReleaseSmall"], ["-Down-link"]])(
    "a kernel binds a driver with its own loader, with %s",
    async (option) => {
      const prefix = await installed("test/projects/freestanding", "x86_64-freestanding", [option]);
      const { status, stdout } = await run(`${prefix}/bin/kernel`, [], { cwd: `${prefix}/lib` });
      expect({ status, stdout }).toEqual({
        status: 0,
        stdout:
          "uart: 6 error.NoDevice\ndriver: got 3, then OutOfPages; 5 pages: WriteFailed, WriteFailed\nkernel: 5 pages\n",
      });
    },
  );
});
