import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { zig } from "./zig.js";

/** A program that keeps running, with all that it has written to standard error. */
export class Running {
  output = "";
  #child;

  constructor(command, args, cwd) {
    // In a group of its own, so that `stop` also reaches the programs that it starts.
    this.#child = spawn(command, args, { cwd, env: { ...process.env, NO_COLOR: "1" }, detached: true });
    this.#child.stderr.setEncoding("utf8").on("data", (text) => (this.output += text));
  }

  /** Resolves to the output since the last call, once `isComplete` accepts it. */
  async take(isComplete, timeout = 60_000) {
    const deadline = Date.now() + timeout;
    while (!isComplete(this.output)) {
      if (!this.#isRunning()) throw new Error(`the program has ended\n${this.output}`);
      if (Date.now() > deadline) throw new Error(`nothing within ${timeout} ms\n${this.output}`);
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

/** `zig build --watch -fincremental` in a `BuildProject`, whose `build.zig` must install the file `stamp`. */
export class Watcher extends Running {
  #project;
  #stamps = 0;

  constructor(project) {
    project.write({ stamp: "0" });
    super(zig, ["build", "--watch", "-fincremental", "--summary", "new"], project.dir);
    this.#project = project;
  }

  /** Waits for the first build, which may have to compile the build runner too. */
  async started() {
    const output = await this.take((text) => stampInstalled.test(text), 900_000);
    if (hasFailed(output)) throw new Error(`the first build failed\n${output}`);
  }

  /** Makes edits, each `[file, from, to]`, and waits for them to be built. */
  async edit(...edits) {
    const output = await this.tryEdit(...edits);
    if (hasFailed(output)) throw new Error(`the build failed\n${output}`);
  }

  /** As `edit`, but resolves to what the watcher printed, however the build ended. */
  async tryEdit(...edits) {
    for (const edit of edits) this.#project.edit(...edit);
    // The build that installs the first stamp may have started before the edits. The next one cannot have.
    return (await this.#stamp()) + (await this.#stamp());
  }

  #stamp() {
    this.#project.write({ stamp: String(++this.#stamps) });
    return this.take((output) => stampInstalled.test(output), 120_000);
  }
}

const stampInstalled = /install stamp.* success/;

function hasFailed(output) {
  return /Build Summary.*failed/.test(output.slice(output.lastIndexOf("Build Summary")));
}
