// The safety checks before the output folder is changed. A mistyped `-o` must not overwrite the user's files or the
// library's own sources, and no file may be written through a link.
import { type BigIntStats, existsSync, lstatSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, problem } from "../base/diagnostic.js";
import { type Changes, folded, foldersOf, locate } from "./changes.js";
import { listingName } from "./listing.js";
import { temporaryFolder } from "./temporary.js";

const otherFolder = { message: "move it away, or choose another output folder with `-o`" };

/** What would be lost, or land in the wrong place, if the changes were made. */
export function objections(
  { out, wanted, listed, written, stale }: Changes,
  inputs: readonly string[],
): Diagnostic[] {
  const found = caseClashes(out, wanted);
  const touched = [...written.keys(), ...stale];
  const statsOf = (path: string): BigIntStats | undefined =>
    lstatSync(locate(out, path), { throwIfNoEntry: false, bigint: true });
  const refuse = (id: string, path: string, why: string): void =>
    void found.push(problem(id, { message: `\`${locate(out, path)}\` ${why}` }, otherFolder));

  for (const folder of foldersOf(touched)) {
    // Through a link, a file could land anywhere.
    if (statsOf(folder)?.isDirectory() === false)
      refuse("foreign-file", folder, "is in the way: it is not a plain folder");
  }
  if (found.length > 0) return found;

  const oldNames = new Map(stale.map((path) => [folded(path), identity(statsOf(path))]));
  let sources: Set<string> | undefined;
  for (const path of touched) {
    const stats = statsOf(path);
    if (!stats) continue;
    sources ??= new Set(inputs.map((input) => identity(statSync(input, { bigint: true }))));
    const isOurs =
      listed.has(path) || path.endsWith(`/${listingName}`) || oldNames.get(folded(path)) === identity(stats);
    if (sources.has(identity(stats)))
      refuse("output-overlaps-sources", path, "is one of the library's sources, and would be lost");
    else if (stats.isDirectory() || !isOurs)
      refuse("foreign-file", path, "is in the way, and zig-apigen did not write it");
  }
  return found;
}

/** Identifies a file by device and inode, whichever link or spelling leads to it. */
function identity(stats: BigIntStats | undefined): string {
  return `${stats?.dev}:${stats?.ino}`;
}

/** Paths that differ only in case, if the file system of `out` cannot hold both. */
function caseClashes(out: string, paths: readonly string[]): Diagnostic[] {
  const first = new Map<string, string>();
  const clashes: Diagnostic[] = [];
  for (const path of paths) {
    const other = first.get(folded(path));
    if (other === undefined) first.set(folded(path), path);
    else {
      const message =
        `\`${locate(out, other)}\` and \`${locate(out, path)}\` would be one file, ` +
        "since this file system ignores case";
      clashes.push(
        problem(
          "case-clash",
          { message },
          { message: "spell each import as its file is named, or rename one file" },
        ),
      );
    }
  }
  return clashes.length > 0 && ignoresCase(resolve(out)) ? clashes : [];
}

function ignoresCase(folder: string): boolean {
  if (!existsSync(folder)) return ignoresCase(dirname(folder));
  const trial = temporaryFolder(join(folder, ".zig-apigen-"));
  try {
    return existsSync(join(folder, basename(trial.path).toUpperCase()));
  } finally {
    trial.remove();
  }
}
