import { expect, test } from "vitest";
import { Programs } from "../support/programs.js";

export function describeIo(title, platform, { library, program } = {}) {
  test.concurrent(`${title}, a library spawns, batches and locks through the program's Io`, async () => {
    const programs = new Programs("io", platform);
    const app = await programs.consumer("", program);
    const { stderr } = await programs.run(app, ["use", await programs.library("", library)]);
    expect(stderr.split("\n").slice(0, 7)).toEqual([
      "hello, mint, 7",
      "FileNotFound",
      "0: ready",
      "Timeout",
      "1: error.EndOfStream",
      "(library middle no_color)",
      // Windows cannot replace a process.
      platform.executable === ".exe" ? "error: OperationUnsupported" : "plain",
    ]);
  });
}
