import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import type { Files } from "../emit/files.js";
import { listingName, listingsFor, parts, readListings } from "./listing.js";

/** What it takes to bring an output folder up to date. */
export interface Changes {
  readonly out: string;
  /** The paths that it is to hold, and those that earlier runs wrote. Neither includes the listings. */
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
    [...all].filter(([path, contents]) => oldNames.has(folded(path)) || !holds(locate(out, path), contents)),
  );
  return { out, wanted: [...files.keys()], listed, written, stale };
}

/** The name by which to open a path of the output, which is in bytes. */
export function locate(out: string, path: string): string {
  return join(out, fromBytes(path));
}

/** Paths that fold alike are one file on Windows and macOS. */
export function folded(path: string): string {
  return fromBytes(path).normalize().toLowerCase();
}

/** The folders that hold some paths, each before those inside it. */
export function foldersOf(paths: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const path of paths) for (const slash of path.matchAll(/\//g)) folders.add(path.slice(0, slash.index));
  return [...folders];
}

function holds(file: string, contents: Buffer): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === contents.length && readFileSync(file).equals(contents);
}
