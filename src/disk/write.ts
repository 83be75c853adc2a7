// Updates the output folder so that a failed or interrupted run does the least harm. `changes.ts` finds what differs,
// `objections.ts` checks that nothing would be lost, and this file stages the new files and renames them into place.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { problem, Refusal, refuseIfAny, systemReason } from "../base/diagnostic.js";
import type { Files } from "../emit/files.js";
import { type Changes, changesFor, foldersOf, locate } from "./changes.js";
import { listingsFor } from "./listing.js";
import { objections } from "./objections.js";
import { temporaryFolder } from "./temporary.js";

/** Brings `out` up to date. Nothing is touched until every new file has been written beside it. */
export function writeOutput(out: string, files: Files, inputs: readonly string[]): void {
  try {
    const changes = changesFor(out, files);
    if (changes.written.size + changes.stale.length === 0) return;
    refuseIfAny(objections(changes, inputs));
    commit(changes);
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new Refusal([
      problem("cannot-write", { message: `cannot write to \`${out}\`: ${systemReason(error)}` }),
    ]);
  }
}

/** Writes the new files into a temporary folder, and then moves each to its place. */
function commit({ out, wanted, written, stale, listed }: Changes): void {
  for (const folder of foldersOf([...written.keys(), ...stale]).map((path) => locate(out, path))) {
    if (existsSync(folder)) accessSync(folder, constants.W_OK);
  }
  const created = mkdirSync(out, { recursive: true });
  const stage = temporaryFolder(join(out, ".zig-apigen-"));
  try {
    // Interim listings name both the old files and the new ones. If this run is killed half way, the next run may
    // still replace all of them.
    const interim = [...listingsFor([...listed, ...wanted])].filter(([path]) => written.has(path));
    const moves = [...interim, ...written].map(([path, contents], index) => {
      const staged = join(stage.path, String(index));
      writeFileSync(staged, contents);
      return { staged, path };
    });

    // Remove stale files first. Where case is ignored, a file whose name changed only in case is both stale and new.
    for (const path of stale) rmSync(locate(out, path), { force: true });
    for (const folder of foldersOf(stale).reverse()) removeIfEmpty(locate(out, folder));
    for (const folder of foldersOf(written.keys())) mkdirSync(locate(out, folder), { recursive: true });
    for (const { staged, path } of moves) renameSync(staged, locate(out, path));
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    throw error;
  } finally {
    stage.remove();
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It still holds something, or was never there.
  }
}
