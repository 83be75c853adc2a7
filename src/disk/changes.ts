// Compares the generated files with the output folder, to find which to write and which to remove. Files that are
// already right are left alone, so that build tools see no change.
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import type { Files } from "../emit/files.js";
import { listingName, listingsFor, parts, readListings } from "./listing.js";

/** What it takes to bring an output folder up to date. */
export interface Changes {
  readonly out: string;
  /**
   * `wanted` has the paths that the folder must hold, and `listed` those that earlier runs wrote. Neither includes
   * the listings.
   */
  readonly wanted: readonly string[];
  readonly listed: ReadonlySet<string>;
  /** The files that are missing or differ, listings too. */
  readonly written: Files;
  /** What an earlier run wrote, and is to be removed. */
  readonly stale: readonly string[];
}

export function changesFor(out: string, files: Files): Changes {
  const taken = parts.map((part) => `${part}/${listingName}`).find((path) => files.has(path));
  if (taken) {
    const message = `the library embeds a file named \`${listingName}\`, and zig-apigen needs that name for its list of files`;
    throw new Refusal([
      problem("embedded-file", { message }, { message: "rename it, or move it into a folder" }),
    ]);
  }
  const listed = new Set(readListings(out));
  const all = new Map([...files, ...listingsFor(files.keys())]);
  const stale = [...listed, ...parts.map((part) => `${part}/${listingName}`)].filter(
    (path) => !all.has(path) && lstatSync(locate(out, path), { throwIfNoEntry: false }),
  );
  // A file may be found under its old name, which is about to be removed.
  const oldNames = new Set(stale.map(folded));
  const written = new Map(
    [...all].filter(
      ([path, contents]) => oldNames.has(folded(path)) || !hasContents(locate(out, path), contents),
    ),
  );
  return { out, wanted: [...files.keys()], listed, written, stale };
}

/** The file system path of an output file. `path` is in bytes, and relative to `out`. */
export function locate(out: string, path: string): string {
  return join(out, fromBytes(path));
}

/** Normalizes case and Unicode. Two paths with the same result are one file on Windows and macOS. */
export function folded(path: string): string {
  return fromBytes(path).normalize().toLowerCase();
}

/** Every folder that leads to one of `paths`. A parent comes before its subfolders. */
export function foldersOf(paths: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const path of paths) for (const slash of path.matchAll(/\//g)) folders.add(path.slice(0, slash.index));
  return [...folders];
}

function hasContents(file: string, contents: Buffer): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === contents.length && readFileSync(file).equals(contents);
}
