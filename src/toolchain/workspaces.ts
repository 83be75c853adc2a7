import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { temporaryFolder } from "../disk/temporary.js";
import type { Files } from "../emit/files.js";

interface Workspace {
  readonly folder: ReturnType<typeof temporaryFolder>;
  readonly written: Files;
  uses: number;
}

/** The folders that probes are compiled in. One that is used again has the compiler's cache of each file that is the same. */
export class Workspaces {
  private readonly all: Workspace[] = [];
  private readonly free: Workspace[] = [];

  async withFiles<Result>(files: Files, use: (folder: string) => Promise<Result>): Promise<Result> {
    const workspace = this.free.pop() ?? this.create();
    // The compiler tells a change by the file's time, which some file systems keep to two seconds.
    const time = Date.now() / 1000 + 10 * workspace.uses++;
    for (const [path, contents] of files) {
      if (workspace.written.get(path)?.equals(contents)) continue;
      const file = join(workspace.folder.path, fromBytes(path));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, contents);
      utimesSync(file, time, time);
      workspace.written.set(path, contents);
    }
    const result = await use(workspace.folder.path);
    this.free.push(workspace);
    return result;
  }

  remove(): void {
    for (const { folder } of this.all) folder.remove();
  }

  private create(): Workspace {
    const workspace = { folder: temporaryFolder(join(tmpdir(), "zig-apigen-")), written: new Map(), uses: 0 };
    this.all.push(workspace);
    return workspace;
  }
}
