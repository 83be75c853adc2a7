import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { type Diagnostic, problem, Refusal, refuseIfAny, systemReason } from "../base/diagnostic.js";
import type { Files } from "../emit/files.js";
import { listingName, listingsFor, parts, readListings } from "./listing.js";

const otherFolder = { message: "move it away, or choose another output folder with `-o`" };

/** Brings `out` up to date. Nothing is touched until every new file has been written beside it. */
export function writeOutput(out: string, files: Files, inputs: readonly string[]): void {
  try {
    const listed = new Set(readListings(out));
    const listings = listingsFor(files.keys());
    const changed = new Map(
      [...files, ...listings].filter(([path, contents]) => !holds(locate(out, path), contents)),
    );
    const stale = [...listed, ...parts.map((part) => `${part}/${listingName}`)].filter(
      (path) => !files.has(path) && !listings.has(path),
    );
    refuseIfAny(objections(out, [...changed.keys()], stale, listed, inputs));
    commit(out, changed, stale, listingsFor([...listed, ...files.keys()]));
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new Refusal([
      problem("cannot-write", { message: `cannot write to \`${out}\`: ${systemReason(error)}` }),
    ]);
  }
}

function locate(out: string, path: string): string {
  return join(out, fromBytes(path));
}

function holds(file: string, contents: Buffer): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === contents.length && readFileSync(file).equals(contents);
}

function objections(
  out: string,
  changed: string[],
  stale: string[],
  listed: ReadonlySet<string>,
  inputs: readonly string[],
): Diagnostic[] {
  const found: Diagnostic[] = [];
  const object = (id: string, path: string, why: string): void =>
    void found.push(problem(id, { message: `\`${locate(out, path)}\` ${why}` }, otherFolder));
  const folders = new Set([...changed, ...stale].flatMap(foldersOf));
  for (const folder of folders) {
    // Through a link, a file could land anywhere.
    const stats = lstatSync(locate(out, folder), { throwIfNoEntry: false });
    if (stats && !stats.isDirectory())
      object("foreign-file", folder, "is in the way: it is not a plain folder");
  }
  if (found.length > 0) return found;

  let sources: Set<string> | undefined;
  for (const path of [...changed, ...stale]) {
    const stats = lstatSync(locate(out, path), { throwIfNoEntry: false });
    if (!stats) continue;
    sources ??= new Set(inputs.map((input) => realpathSync(input)));
    if (stats.isFile() && sources.has(realpathSync(locate(out, path))))
      object("output-overlaps-sources", path, "is one of the library's sources, and would be lost");
    else if (stats.isDirectory() || !(listed.has(path) || path.endsWith(`/${listingName}`)))
      object("foreign-file", path, "is in the way, and zig-apigen did not write it");
  }
  return found;
}

/** The folders that hold a path, outermost first. */
function foldersOf(path: string): string[] {
  return Array.from(path.matchAll(/\//g), (slash) => path.slice(0, slash.index));
}

function commit(out: string, changed: Files, stale: string[], interimListings: Files): void {
  if (changed.size > 0) {
    const created = mkdirSync(out, { recursive: true });
    const stage = mkdtempSync(join(out, ".zig-apigen-"));
    try {
      // The interim listings own both the old files and the new, in case this run is killed half way.
      const moves = [...[...interimListings].filter(([path]) => changed.has(path)), ...changed].map(
        ([path, contents], index) => {
          writeFileSync(join(stage, String(index)), contents);
          return [join(stage, String(index)), locate(out, path)] as const;
        },
      );
      for (const folder of new Set(moves.map(([, to]) => dirname(to))))
        mkdirSync(folder, { recursive: true });
      for (const [from, to] of moves) renameSync(from, to);
    } catch (error) {
      if (created) rmSync(created, { recursive: true, force: true });
      throw error;
    } finally {
      rmSync(stage, { recursive: true, force: true });
    }
  }
  for (const path of stale) rmSync(locate(out, path), { force: true });
  for (const folder of [...new Set(stale.flatMap(foldersOf))].sort().reverse())
    removeIfEmpty(locate(out, folder));
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It still holds something, or was never there.
  }
}
