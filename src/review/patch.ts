// Writes the unified diff that `check` prints.
import { structuredPatch, type StructuredPatchHunk } from "diff";
import { quote } from "../syntax/literals.js";

/**
 * The time to find the shortest diff grows with the square of its length. Past this length, the patch
 * replaces the whole file.
 */
const maxEditLength = 4000;

/** Control characters, which could steer a terminal. */
const binary = /[^\t\n -~\x80-\xff]|\xc2[\x80-\x9f]/;

/** The unified diff of one file, in bytes. `undefined` means that the file does not exist on that side. */
export function unifiedDiff(path: string, before: string | undefined, after: string | undefined): string {
  const name = /^[ -~\xa0-\xff]*$/.test(path) ? path : quote(path);
  const [from, to] = [before, after].map((text) => (text === undefined ? "/dev/null" : name));
  const [old = "", next = ""] = [before, after];
  if (binary.test(old) || binary.test(next)) return `Binary files ${from} and ${to} differ\n`;
  const options = { context: 3, maxEditLength };
  const shortest = old && next ? structuredPatch("", "", old, next, "", "", options) : undefined;
  const hunks = (shortest?.hunks ?? [replacement(old, next)]).flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  // The tab tells `patch` where a name with spaces ends.
  const end = name.includes(" ") ? "\t" : "";
  return [`--- ${from}${end}`, `+++ ${to}${end}`, ...hunks, ""].join("\n");
}

function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function replacement(before: string, after: string): StructuredPatchHunk {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const signed = (sign: string, lines: string[]): string[] =>
    lines.map(
      (line) => sign + (line.endsWith("\n") ? line.slice(0, -1) : `${line}\n\\ No newline at end of file`),
    );
  const [removed, added] = [linesOf(before), linesOf(after)];
  const lines = [...signed("-", removed), ...signed("+", added)];
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}
