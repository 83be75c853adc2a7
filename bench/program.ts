import fs from "node:fs";
import path from "node:path";
import { apigen, folder, measure, run, zig } from "./tools.js";

const modes = { Debug: ["-lc"], ReleaseFast: ["-lc", "-O", "ReleaseFast", "-fstrip"] };

/** `lib.zig` and its consumer `app.zig`. Each step starts with no local cache, and returns what it cost. */
export class Program {
  constructor(name, files, flags = []) {
    this.flags = flags;
    this.dir = folder(name, files);
  }

  generate() {
    this.#remove("apigen");
    return measure(this.dir, [...apigen, "lib.zig", ...this.flags]);
  }

  buildLibrary(mode) {
    const source = fs.existsSync(path.join(this.dir, "apigen/lowered"))
      ? "apigen/lowered/lib.zig"
      : "lib.zig";
    return this.#build(mode, ["build-lib", "-dynamic", "--name", "lib"], "apigen/exports/lib.zig", source);
  }

  buildConsumer(mode) {
    return this.#buildApp(mode, "apigen/api/lib.zig", "-L.", "-llib");
  }

  buildStatic(mode) {
    return this.#buildApp(mode, "lib.zig");
  }

  /** The result also has what the program prints. */
  #buildApp(mode, lib, ...link) {
    const cost = this.#build(mode, ["build-exe", "--name", "app", ...link], "app.zig", lib);
    return { ...cost, stdout: run(this.dir, ["./app"]).stderr };
  }

  #build(mode, command, root, lib) {
    this.#remove(".zig-cache");
    return measure(this.dir, [
      zig,
      ...command,
      ...modes[mode],
      "--dep",
      "lib",
      `-Mroot=${root}`,
      `-Mlib=${lib}`,
    ]);
  }

  #remove(name) {
    fs.rmSync(path.join(this.dir, name), { recursive: true, force: true });
  }
}
