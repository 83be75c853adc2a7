// Lists every file that the output depends on, in a Makefile-style dependency file. Zig's cache reads that file, and
// runs the generator again only when a listed file changes.
import { readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import { runtimePaths } from "../emit/runtime.js";
import type { Wire } from "../emit/wire.js";
import { targetOf } from "../model/load/imports.js";
import { packageRoot } from "../package-root.js";
import { readFile } from "../syntax/parser.js";
import { Source } from "../syntax/source.js";
import { rootFolderOf } from "./sources.js";

/** What the output depends on: the library, the modules that the probe saw, and the generator. */
export function dependenciesOf(
  inputs: readonly string[],
  moduleRoots: readonly string[],
  includeFolders: readonly string[],
  wire: Wire,
): string[] {
  const runtime = runtimePaths(wire).map((file) => join(wire.runtimeFolder, file));
  const generator = ["package.json", "dist/cli.js", ...runtime].map((file) => join(packageRoot, file));
  const sources = [...inputs, ...reachedFrom(moduleRoots, importsOf)];
  const zigFiles = includeFolders.length === 0 ? [] : sources.filter((file) => file.endsWith(".zig"));
  const withHeaders = reachedFrom(zigFiles, (file) => includesOf(file, includeFolders));
  return [...new Set([...sources, ...withHeaders, ...generator.filter(isFile)])];
}

/** Tells Zig's cache to run the generator again when one of `files` changes. */
export function writeDepfile(path: string, files: readonly string[]): void {
  writeFileSync(path, `output: ${files.map((file) => quotePath(resolve(file))).join(" \\\n  ")}\n`);
}

function reachedFrom(roots: readonly string[], follow: (file: string) => string[]): string[] {
  // Files are keyed by real path. Otherwise a link to a parent folder would produce new names for ever.
  const found = new Map(roots.filter(isFile).map((root) => [realpathSync(root), root]));
  for (const file of found.values()) {
    for (const next of follow(file).filter(isFile))
      if (!found.has(realpathSync(next))) found.set(realpathSync(next), next);
  }
  return [...found.values()];
}

/** Every place where a header that this file names could be. Conditions are ignored, which only adds files. */
function includesOf(file: string, folders: readonly string[]): string[] {
  const includes = readFileSync(file, "utf8").matchAll(/(?:@cInclude\s*\(|#\s*include)\s*["<]([^">\n]+)/g);
  return [...includes].flatMap(([, name = ""]) =>
    [dirname(file), ...folders].map((folder) => resolve(folder, name)),
  );
}

function importsOf(file: string): string[] {
  if (!file.endsWith(".zig")) return [];
  try {
    const origin = { path: "file.zig", displayPath: file, rootFolder: rootFolderOf(file) };
    const read = readFile(Source.decode(origin, readFileSync(file)));
    return read.imports.flatMap((call) => {
      const target = targetOf(read, call);
      return target && target.kind !== "module" ? [resolve(dirname(file), fromBytes(target.path))] : [];
    });
  } catch (error) {
    // The compiler reports a file that cannot be read as Zig, if the build uses that file.
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Zig reads a path between quotes as it stands, and one without them with `\ ` for a space. */
function quotePath(path: string): string {
  if (!path.includes('"')) return `"${path}"`;
  if (!/[\t\r\n\\]/.test(path)) return path.replaceAll(" ", "\\ ");
  throw new Refusal([problem("cannot-write", { message: `a dependency file cannot name \`${path}\`` })]);
}
