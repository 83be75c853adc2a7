// The folders that probes are compiled in. One that is used again has the compiler's cache of each file that is the same.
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

/** As many as there are runs at once. */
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
 * Lasts from one run of the generator to the next. A run takes it by moving it away, so no two use it at once, and one
 * that is killed leaves nothing half written. The compiler's cache survives the move, since the files are inside it.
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
