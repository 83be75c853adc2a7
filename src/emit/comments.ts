import { markerComment } from "../syntax/markers.js";
import type { Tokens } from "../syntax/tokens.js";
import type { Container, Member } from "../syntax/tree.js";

const marker = new RegExp(`^${markerComment.source}`);
const formatSwitch = /^\/\/ *zig fmt: (on|off)$/;

function trimmed(line: string): string {
  // `trim` would also take 0xa0, which here is half of a UTF-8 character.
  return line.replace(/^[ \t\r]+|[ \t\r]+$/g, "");
}

/** The lines between a token and the one before it, without the rest of that one's line. */
function linesBefore(tokens: Tokens, token: number): string[] {
  const gap = tokens.gap(token);
  if (!gap.includes("/")) return /\n[ \t\r]*\n/.test(gap) ? [""] : [];
  const lines = gap.split("\n").map(trimmed);
  return lines.slice(token === 0 ? 0 : 1, token === tokens.count ? undefined : -1);
}

/** Doc comments without the markers, and without the empty line that set a last marker apart. */
function withoutMarkers(lines: string[]): string[] {
  const kept = lines.filter((line) => !marker.test(line));
  while (kept.length < lines.length && /^\/\/[/!]$/.test(kept.at(-1) ?? "")) kept.pop();
  return kept;
}

export interface Lead {
  readonly isSetApart: boolean;
  /** `// zig fmt: off` and `on`, which hold for what follows even if this member goes. */
  readonly switches: readonly string[];
  readonly comments: readonly string[];
}

/** What stands above a member. Plain comments are about the implementation, unless they are on a field. */
export function leadOf({ container: { tokens }, span, kind }: Member): Lead {
  const lines = linesBefore(tokens, span.first);
  if (lines.length === 0) return { isSetApart: false, switches: lines, comments: lines };
  const isKept = (line: string): boolean =>
    (kind === "field" ? /^\/\/(?!!)/ : /^\/\/\/(?!\/)/).test(line) && !formatSwitch.test(line);
  return {
    isSetApart: lines.includes(""),
    switches: lines.filter((line) => formatSwitch.test(line)),
    comments: withoutMarkers(lines.filter(isKept)),
  };
}

export function trailingComment({ container: { tokens }, span }: Member): string {
  const rest = trimmed(tokens.gap(span.end).split("\n", 1)[0] ?? "");
  return rest === "" ? "" : ` ${rest}`;
}

export function closingSwitches({ tokens, body }: Container): string[] {
  return linesBefore(tokens, body.end).filter((line) => formatSwitch.test(line));
}

export function containerDocs({ tokens, body }: Container): string[] {
  return withoutMarkers(linesBefore(tokens, body.first).filter((line) => line.startsWith("//!")));
}
