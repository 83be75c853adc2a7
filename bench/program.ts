import fs from "node:fs";
import path from "node:path";
import { apigen, folder, measure, zig } from "./tools.js";

/** `lib.zig` and its consumer `app.zig`, built by hand in Debug. */
export class Program {
  constructor(name, files) {
    this.dir = folder(name, files);
  }

  /** What each step costs with no local cache. */
  costs() {
    this.#remove("apigen");
    const generate = measure(this.dir, [...apigen, "lib.zig"]);
    const source = fs.existsSync(path.join(this.dir, "apigen/lowered"))
      ? "apigen/lowered/lib.zig"
      : "lib.zig";
    const library = this.#build(["build-lib", "-dynamic", "--name", "lib"], "apigen/exports/lib.zig", source);
    const consumer = this.#build(
      ["build-exe", "--name", "app", "-L.", "-llib"],
      "app.zig",
      "apigen/api/lib.zig",
    );
    return { generate, library, consumer };
  }

  #build(command, root, lib) {
    this.#remove(".zig-cache");
    return measure(this.dir, [zig, ...command, "-lc", "--dep", "lib", `-Mroot=${root}`, `-Mlib=${lib}`]);
  }

  #remove(name) {
    fs.rmSync(path.join(this.dir, name), { recursive: true, force: true });
  }
}
