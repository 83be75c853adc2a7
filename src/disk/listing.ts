// A listing is the file `.zig-apigen` in a folder of the output, which names the files that the generator wrote
// there. The generator replaces or removes only listed files, so it never destroys a file of the user's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, text } from "../emit/files.js";
import { parseString, quote } from "../syntax/literals.js";

/** The folders of an output. Each lists its own files, so that it can be committed or published alone. */
export const parts = ["api", "exports", "include", "lowered"] as const;

export const listingName = ".zig-apigen";

const heading = "# The files that zig-apigen wrote here, and may replace or remove. Format 1.\n";

/** The listings for a set of paths, one for each part that has any. */
export function listingsFor(paths: Iterable<string>): Files {
  const sorted = [...new Set(paths)].sort();
  return new Map(
    parts.flatMap((part): [string, Buffer][] => {
      const lines = sorted
        .filter((path) => path.startsWith(`${part}/`))
        .map((path) => `${quote(path.slice(part.length + 1))}\n`);
      return lines.length === 0 ? [] : [[`${part}/${listingName}`, text(heading + lines.join(""))]];
    }),
  );
}

/** The paths that earlier runs wrote into `out`, the listings not included. */
export function readListings(out: string): string[] {
  return parts.flatMap((part) => {
    let listing: string;
    try {
      listing = readFileSync(join(out, part, listingName), "latin1");
    } catch {
      return [];
    }
    const paths = listing.split(/\r?\n/).flatMap((line) => parseString(line) ?? []);
    // Anyone can edit a listing, so ignore paths that would lead outside its folder.
    return paths
      .filter((path) => path.split(/[\\/]/).every((step) => step !== ".." && step !== ""))
      .map((path) => `${part}/${path}`);
  });
}
