// Picks the source comments that go into the API and the C header. Comments are not in the syntax tree, so they are
// read from the gaps between tokens.
import type { File } from "../syntax/file.js";
import { markerComment } from "../syntax/markers.js";
import type { Container, Member } from "../syntax/tree.js";

const marker = new RegExp(`^${markerComment.source}`);
const formatSwitch = /^\/\/ *zig fmt: (on|off)$/;

function trimmed(line: string): string {
  // `trim` would also remove the byte 0xa0, which here is part of a UTF-8 character.
  return line.replace(/^[ \t\r]+|[ \t\r]+$/g, "");
}

/** The whole lines between the code before an offset and the code after it. */
function linesAround(file: File, offset: number): string[] {
  const range = file.gapAt(offset);
  const gap = file.text(range);
  if (!gap.includes("/")) return /\n[ \t\r]*\n/.test(gap) ? [""] : [];
  const lines = gap.split("\n").map(trimmed);
  return lines.slice(range.start === 0 ? 0 : 1, range.end === file.source.text.length ? undefined : -1);
}

/** Doc comments without the markers, and without the empty line that set a last marker apart. */
function withoutMarkers(lines: string[]): string[] {
  const kept = lines.filter((line) => !marker.test(line));
  while (kept.length < lines.length && /^\/\/[/!]$/.test(kept.at(-1) ?? "")) kept.pop();
  return kept;
}

export interface LeadingComments {
  readonly isSetApart: boolean;
  /** `// zig fmt: off` and `on`. They apply to later members too, so they stay even if this member is dropped. */
  readonly switches: readonly string[];
  readonly comments: readonly string[];
}

/** The comments above a member. Plain `//` comments describe the implementation and are dropped, except on a field. */
export function commentsAbove({ container: { file }, start, kind }: Member): LeadingComments {
  const lines = linesAround(file, start);
  if (lines.length === 0) return { isSetApart: false, switches: lines, comments: lines };
  const isKept = (line: string): boolean =>
    (kind === "field" ? /^\/\/(?!!)/ : /^\/\/\/(?!\/)/).test(line) && !formatSwitch.test(line);
  return {
    isSetApart: lines.includes(""),
    switches: lines.filter((line) => formatSwitch.test(line)),
    comments: withoutMarkers(lines.filter(isKept)),
  };
}

export function trailingComment({ container: { file }, end }: Member): string {
  const rest = trimmed(file.text(file.gapAt(end)).split("\n", 1)[0] ?? "");
  return rest === "" ? "" : ` ${rest}`;
}

export function closingSwitches({ file, body }: Container): string[] {
  return linesAround(file, body.end).filter((line) => formatSwitch.test(line));
}

export function containerDocs({ file, body }: Container): string[] {
  return withoutMarkers(linesAround(file, body.start).filter((line) => line.startsWith("//!")));
}
