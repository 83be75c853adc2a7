// `check`: compares an output folder on disk with what the generator would write now.
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { cannotRead } from "../base/diagnostic.js";
import { listingsFor, parts, readListings } from "../disk/listing.js";
import type { Files } from "../emit/files.js";
import { sourceListPath } from "../emit/self-contained.js";

/** A file of the output folder that is not as the generator would leave it. */
export interface Discrepancy {
  readonly path: string;
  /**
   * A `left over` file is in a listing, and the next run removes it. A `stray` file is in none, and stays.
   */
  readonly kind: "changed" | "missing" | "left over" | "stray";
  readonly found?: string;
  readonly expected?: string;
}

export function findDiscrepancies(out: string, files: Files): Discrepancy[] {
  // `lowered` is committed only with `--self-contained`. In any other output, a fresh checkout lacks it and
  // is still up to date.
  const committedParts = parts.filter((part) => part !== "lowered" || files.has(sourceListPath));
  const wanted = new Map([...files, ...listingsFor(files.keys())]);
  const listed = new Set(readListings(out));
  try {
    const present = committedParts.flatMap((part) => zigFilesIn(out, part));
    return [...new Set([...wanted.keys(), ...listed, ...present])]
      .filter((path) => committedParts.some((part) => path.startsWith(`${part}/`)))
      .sort()
      .flatMap((path): Discrepancy[] => {
        const [found, expected] = [read(join(out, fromBytes(path))), wanted.get(path)].map((contents) =>
          contents?.toString("latin1").replaceAll("\r\n", "\n"),
        );
        if (found === expected) return [];
        if (expected === undefined) return [{ path, kind: listed.has(path) ? "left over" : "stray", found }];
        return [{ path, kind: found === undefined ? "missing" : "changed", found, expected }];
      });
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw cannotRead(out, error);
  }
}

function read(file: string): Buffer | undefined {
  return lstatSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
}

/**
 * The Zig files under `folder`, which a reviewer would take for generated code. Hidden files, a `build.zig`
 * and the folders of a build are the user's own, and are skipped.
 */
function zigFilesIn(out: string, folder: string): string[] {
  const place = join(out, fromBytes(folder));
  if (!lstatSync(place, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(place, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${toBytes(entry.name)}`;
    if (/^(\.|(build\.zig|zig-out|zig-pkg)$)/.test(entry.name)) return [];
    return entry.isDirectory() ? zigFilesIn(out, path) : entry.name.endsWith(".zig") ? [path] : [];
  });
}
