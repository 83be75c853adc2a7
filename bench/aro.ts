// Aro is the C compiler that is installed with Zig: 90,000 lines that were not written to be split.
import fs from "node:fs";
import path from "node:path";
import { againstStatic } from "./builds.js";
import { Program } from "./program.js";
import { zigFolder } from "./tools.js";

const goals = { Debug: { generate: 3, library: 2, consumer: 0.6 }, ReleaseFast: { consumer: 1 / 6 } };

export function aro(mode) {
  const source = path.join(zigFolder("lib_dir"), "compiler", "aro");
  const files = {
    "lib.zig": fs.readFileSync(path.join(source, "aro.zig")),
    "app.zig": fs.readFileSync(new URL("aro/app.zig", import.meta.url)),
  };
  const program = new Program("aro", files, ["--all"]);
  for (const name of ["aro", "backend", "backend.zig"])
    fs.cpSync(path.join(source, name), path.join(program.dir, name), { recursive: true });
  againstStatic("Aro", program, mode, goals[mode]);
}
