import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { readTree, writeTree } from "./files.js";
import { Project } from "./project.js";

const folder = fileURLToPath(new URL("../released", import.meta.url));
const frozenRuntime = fileURLToPath(new URL("../../runtime-wire1", import.meta.url));

/** The text of a file in `test/released`. */
export const releasedFile = (name) => fs.readFileSync(path.join(folder, name), "utf8");

/** The library in `test/released`, with an output folder that holds exactly what the released version wrote. */
export function releasedProject({ flags } = {}) {
  const project = new Project({ files: readTree(path.join(folder, "src")), flags });
  const [committed, runtime] = [path.join(folder, "out"), frozenRuntime].map((dir) => readTree(dir));
  for (const [, digest, name] of releasedFile("digests.txt").matchAll(/^(\w+) {2}(.*)$/gm)) {
    const text = committed[name] ?? runtime[name.replace(/^\w+\/apigen\//, "")] ?? "";
    if (createHash("sha256").update(text).digest("hex") !== digest)
      throw new Error(`${name} is not as it was released. The runtime of wire 1 must not change.`);
    writeTree(project.out, { [name]: text });
  }
  return project;
}
