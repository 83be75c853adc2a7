// What an edit costs under `zig build --watch -fincremental`, which is the other way to wait less. It needs Zig 0.17.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { performance } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { applyEdit, editNames, project } from "./edits.js";
import { engine } from "./libraries.js";
import { assertSameOutput, median, row, run } from "./tools.js";

const quietTime = 1000;

class Watcher {
  #output = "";
  #lastBuildEnded = 0;

  constructor(zig, dir) {
    this.dir = dir;
    this.child = spawn(zig, ["build", "--watch", "-fincremental", "--summary", "line"], {
      cwd: dir,
      detached: true,
    });
    this.child.stderr.on("data", (text) => {
      this.#output += text;
      if (String(text).includes("Build Summary")) this.#lastBuildEnded = performance.now();
    });
  }

  /** The seconds from `start` to the end of the last build, since one edit may start several. */
  async secondsSince(start) {
    while (this.#lastBuildEnded < start || performance.now() - this.#lastBuildEnded < quietTime) {
      if (this.child.exitCode !== null || performance.now() - start > 900_000) throw new Error(this.#output);
      await setTimeout(20);
    }
    if (this.#output.slice(this.#output.lastIndexOf("Build Summary")).includes("failed"))
      throw new Error(this.#output);
    return (this.#lastBuildEnded - start) / 1000;
  }

  async stop() {
    if (this.child.exitCode !== null) return;
    process.kill(-this.child.pid, "SIGKILL");
    await once(this.child, "exit");
  }
}

export async function incrementalEdits() {
  const zig = process.env.ZIG_INCREMENTAL;
  if (!zig) return console.error("note: set ZIG_INCREMENTAL to a Zig 0.17 for the rows of the watcher");
  const { files, edits } = engine();
  const watchers = [];
  try {
    for (const side of ["split", "static"]) {
      watchers.push(new Watcher(zig, project("watched", side, files, false)));
      await watchers.at(-1).secondsSince(performance.now());
    }
    for (const kind of ["consumer", "body"]) {
      const times = watchers.map(() => []);
      for (let round = 1; round <= 3; round++) {
        for (const [index, watcher] of watchers.entries()) {
          const start = performance.now();
          applyEdit(watcher.dir, edits[kind], round);
          times[index].push(await watcher.secondsSince(start));
        }
      }
      const results = watchers.map(({ dir }, index) => ({
        seconds: median(times[index]),
        stdout: run(dir, ["zig-out/bin/app"]).stderr,
      }));
      assertSameOutput(kind, ...results);
      row(`The engine under the watcher: an edit to ${editNames[kind]}`, "seconds", ...results);
    }
  } finally {
    for (const watcher of watchers) await watcher.stop();
  }
}
