// Reads the files of an output folder, from the disk or from a git revision.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fromBytes, toBytes } from "../../base/bytes.js";
import { cannotRead, problem, Refusal, systemReason } from "../../base/diagnostic.js";
import type { Files } from "../../emit/files.js";

/** The committed part of an output folder, as it is now or as it was. */
export interface Snapshot {
  /** How messages refer to it. */
  readonly label: string;
  readonly files: Files;
}

const parts = ["api", "exports"];

export function folderSnapshot(out: string): Snapshot {
  const files: Files = new Map();
  const visit = (folder: string): void => {
    for (const entry of readdirSync(join(out, folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isFile()) files.set(toBytes(path), readFileSync(join(out, path)));
      else if (entry.isDirectory() && entry.name !== ".zig-cache") visit(path);
    }
  };
  try {
    for (const part of readdirSync(out))
      if (parts.includes(part) && statSync(join(out, part)).isDirectory()) visit(part);
  } catch (error) {
    throw cannotRead(out, error);
  }
  return { label: out, files };
}

/** Reads `out` at a git revision. The snapshot is empty if the folder did not exist then. */
export function revisionSnapshot(out: string, revision: string): Snapshot {
  const git = (cwd: string, args: string[], input?: string): Buffer => {
    const result = spawnSync("git", ["--literal-pathspecs", ...args], { cwd, input, maxBuffer: Infinity });
    if (result.status === 0) return result.stdout;
    const message = `cannot read \`${out}\` at the revision \`${revision}\``;
    const hint = { message: "in a shallow clone, fetch that revision first" };
    throw new Refusal([
      result.error
        ? problem("git", { message: `${message}: cannot run git: ${systemReason(result.error)}` })
        : { ...problem("git", { message }, hint), output: result.stderr.toString().trim() },
    ]);
  };
  const folder = resolve(out);
  const commit = git(folder, ["rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`]);
  const listing = git(folder, ["ls-tree", "-r", "-z", commit.toString().trim(), "--", ...parts]);
  const entries = [...listing.toString("latin1").matchAll(/100\d+ blob (\w+)\t([^\0]*)\0/g)];
  const contents = git(folder, ["cat-file", "--batch"], entries.map(([, id]) => `${id}\n`).join(""));

  // Each object is a line `ID blob SIZE`, its bytes, and a line end.
  const files: Files = new Map();
  let offset = 0;
  for (const [, , path = ""] of entries) {
    const start = contents.indexOf("\n", offset) + 1;
    const size = Number(contents.toString("latin1", offset, start).split(" ")[2]);
    if (Number.isNaN(size))
      throw new Refusal([problem("git", { message: `git lacks \`${fromBytes(path)}\` at \`${revision}\`` })]);
    files.set(path, contents.subarray(start, start + size));
    offset = start + size + 1;
  }
  return { label: `${revision}:${out}`, files };
}
