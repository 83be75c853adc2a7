import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/**
 * The library's name when no option gives one: the root file's stem. `root.zig` says nothing about the library, so
 * its library is named after its package, or else after its folder.
 */
export function defaultName(root: string): string {
  const stem = basename(root, ".zig");
  if (stem !== "root") return stem;
  const folder = resolve(dirname(root));
  return packageName(folder) ?? basename(basename(folder) === "src" ? dirname(folder) : folder);
}

/**
 * Finds `.name` in `build.zig.zon`. Comments and strings match too, so that no text inside them is mistaken for the
 * field.
 */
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
