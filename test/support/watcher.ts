import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { zig } from "./zig.js";

/** A program that keeps running, with all that it has written to standard error. */
export class Running {
  output = "";
  lastWritten = 0;
  #child;

  constructor(command, args, cwd) {
    // In a group of its own, so that `stop` also reaches the programs that it starts.
    this.#child = spawn(command, args, { cwd, env: { ...process.env, NO_COLOR: "1" }, detached: true });
    this.#child.stderr.setEncoding("utf8").on("data", (text) => {
      this.output += text;
      this.lastWritten = performance.now();
    });
  }

  /** Resolves to the output since the last call, once `isComplete` accepts it. */
  async take(isComplete, timeout = 60_000) {
    const deadline = performance.now() + timeout;
    while (!isComplete(this.output)) {
      if (!this.#isRunning()) throw new Error(`the program has ended\n${this.output}`);
      if (performance.now() > deadline) throw new Error(`nothing within ${timeout} ms\n${this.output}`);
      await sleep(20);
    }
    const taken = this.output;
    this.output = "";
    return taken;
  }

  /** Sends a line, and resolves to the answer, which ends in an empty line. */
  async ask(line) {
    this.#child.stdin.write(`${line}\n`);
    return (await this.take((output) => output.endsWith("\n\n"))).trim();
  }

  stop() {
    if (this.#isRunning()) process.kill(-this.#child.pid, "SIGKILL");
  }

  #isRunning() {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }
}

/** `zig build --watch -fincremental` in a `BuildProject`. */
export class Watcher extends Running {
  #project;

  constructor(project) {
    super(zig, ["build", "--watch", "-fincremental", "--summary", "line"], project.dir);
    this.#project = project;
  }

  /** Waits for the first build, which may have to compile the build runner too. */
  async started() {
    const output = await this.take((text) => text.includes("Build Summary"), 900_000);
    if (hasFailed(output)) throw new Error(`the first build failed\n${output}`);
  }

  /** Makes edits, each `[file, from, to]`, and waits for them to be built. */
  async edit(...edits) {
    await this.#rebuild(edits, (output) => !hasFailed(output));
  }

  /** As `edit`, for edits that break the build. Resolves to what it printed. */
  break(...edits) {
    return this.#rebuild(edits, hasFailed);
  }

  // One edit may start several builds, since a build writes files that are watched.
  #rebuild(edits, isExpected) {
    this.output = "";
    for (const edit of edits) this.#project.edit(...edit);
    const isQuiet = () => performance.now() - this.lastWritten > 700;
    return this.take((output) => output.includes("Build Summary") && isExpected(output) && isQuiet());
  }
}

function hasFailed(output) {
  return /Build Summary.*failed/.test(output.slice(output.lastIndexOf("Build Summary")));
}
