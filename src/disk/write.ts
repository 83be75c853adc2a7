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
    // The interim listings own both the old files and the new, in case this run is killed half way.
    const interim = [...listingsFor([...listed, ...wanted])].filter(([path]) => written.has(path));
    const moves = [...interim, ...written].map(([path, contents], index) => {
      const staged = join(stage.path, String(index));
      writeFileSync(staged, contents);
      return { staged, path };
    });

    // Stale files go first: where case is ignored, the old name of a renamed file is the new one too.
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
