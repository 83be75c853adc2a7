import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The root file's stem. `root` names nothing, so that file's library is named after its package, or else its folder. */
export function defaultName(root: string): string {
  const stem = basename(root, ".zig");
  if (stem !== "root") return stem;
  const folder = resolve(dirname(root));
  return packageName(folder) ?? basename(basename(folder) === "src" ? dirname(folder) : folder);
}

/** Comments and strings are matched so that nothing inside them is taken for the field. */
const nameField = /\/\/.*|\\\\.*|"(?:\\.|[^"\\])*"|\.name\s*=\s*(?:\.(\w+)|(?:\.@)?"([^"\\]*)")/g;

function packageName(folder: string): string | undefined {
  let manifest: string;
  try {
    manifest = readFileSync(join(folder, "build.zig.zon"), "utf8");
  } catch {
    return dirname(folder) === folder ? undefined : packageName(dirname(folder));
  }
  return [...manifest.matchAll(nameField)].map(([, plain, quoted]) => plain ?? quoted).find(Boolean);
}
