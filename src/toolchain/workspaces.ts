// The folders that probes are compiled in. Folders are reused, because the compiler's cache then spares it from
// parsing the unchanged files again.
import { mkdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { type TemporaryFolder, temporaryFolder } from "../disk/temporary.js";
import type { Files } from "../emit/files.js";

export interface Workspaces {
  /** `use` gets the folder with the files, and the one for the compiler's cache. */
  withFiles<Result>(files: Files, use: (folder: string, cache: string) => Promise<Result>): Promise<Result>;
  close(): void;
}

/** Temporary folders, one for each run of the compiler that is under way at the same time. */
export class TemporaryWorkspaces implements Workspaces {
  private readonly all: TemporaryFolder[] = [];
  private readonly free: TemporaryFolder[] = [];

  async withFiles<Result>(
    files: Files,
    use: (folder: string, cache: string) => Promise<Result>,
  ): Promise<Result> {
    let folder = this.free.pop();
    if (!folder) this.all.push((folder = temporaryFolder(join(tmpdir(), "zig-apigen-"))));
    update(folder.path, files);
    const result = await use(folder.path, join(folder.path, "cache"));
    this.free.push(folder);
    return result;
  }

  close(): void {
    for (const folder of this.all) folder.remove();
  }
}

/**
 * A folder that lasts from one run of the generator to the next. A run claims the folder by moving it away. Two runs
 * therefore never share it, and a killed run leaves nothing half written there. The compiler's cache survives the
 * move, because the probe's files are inside the cache folder.
 */
export class KeptWorkspace implements Workspaces {
  private claim: TemporaryFolder | undefined;
  private runs = 0;

  constructor(private readonly home: string) {}

  async withFiles<Result>(
    files: Files,
    use: (folder: string, cache: string) => Promise<Result>,
  ): Promise<Result> {
    if (!this.claim) move(this.home, join((this.claim = temporaryFolder(`${this.home}-`)).path, "cache"));
    const cache = join(this.claim.path, "cache");
    const folder = join(cache, `run-${this.runs++}`);
    update(folder, files);
    return use(folder, cache);
  }

  close(): void {
    if (this.claim) move(join(this.claim.path, "cache"), this.home);
    this.claim?.remove();
  }
}

function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    // Another run has the folder, or has put its own back.
  }
}

function update(folder: string, files: Files): void {
  for (const [path, contents] of files) {
    const file = join(folder, fromBytes(path));
    const old = statSync(file, { throwIfNoEntry: false });
    if (old?.size === contents.length && readFileSync(file).equals(contents)) continue;
    if (!old) mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contents);
    // The compiler tells a change by the file's time, which some file systems keep to two seconds.
    const time = old && Math.max(Date.now(), old.mtimeMs + 10_000) / 1000;
    if (time) utimesSync(file, time, time);
  }
}
