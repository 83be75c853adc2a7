// A stamp holds a file's size, time and digest when it was read, to tell later whether the file has been
// edited. `build/tool/stamps.zig` reads lists of stamps.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";

export const stampsFile = "inputs.stamps";

export interface Stamp {
  readonly path: string;
  readonly sizeAndTime: string;
  /** Empty if the file cannot be read. */
  readonly digest: string;
}

export function digestOf(...parts: readonly (Buffer | string)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

export function readStamped(file: string): { stamp: Stamp; contents?: Buffer } {
  const path = resolve(file);
  try {
    // The time is taken first, so that an edit during the read makes it differ.
    const stats = statSync(path, { bigint: true });
    if (stats.isFile()) {
      const contents = readFileSync(path);
      return {
        stamp: { path, sizeAndTime: `${stats.size} ${stats.mtimeNs}`, digest: digestOf(contents) },
        contents,
      };
    }
  } catch {
    // A missing file gets a stamp too, so that creating the file counts as an edit.
  }
  return { stamp: { path, sizeAndTime: "? ?", digest: "" } };
}

export function isOutdated({ path, digest }: Stamp): boolean {
  return readStamped(path).stamp.digest !== digest;
}

export function stampList(stamps: readonly Stamp[]): string {
  return stamps.map(({ path, sizeAndTime, digest }) => `${sizeAndTime} ${digest || "?"} ${path}\0`).join("");
}
