// Formats Zig lists and error sets as `zig fmt` would, so that generated files need no formatting.
import { spellName } from "../syntax/literals.js";

/** `.{ a, b }` or `error{a}`, spaced as `zig fmt` spaces them. */
export function braced(opener: string, items: readonly string[]): string {
  return items.length > 1 ? `${opener}{ ${items.join(", ")} }` : `${opener}{${items.join("")}}`;
}

/** One item on each line, so that a change to one is one line of a diff. */
export function listed(opener: string, items: readonly string[]): string {
  return items.length === 0
    ? `${opener}{}`
    : `${opener}{\n${items.map((item) => `    ${item.replaceAll("\n", "\n    ")},\n`).join("")}}`;
}

const widestErrorSet = 60;

export function errorSet(names: Iterable<string> | undefined): string {
  if (!names) return "anyerror";
  const members = [...names].sort().map(spellName);
  return members.join(", ").length > widestErrorSet ? listed("error", members) : braced("error", members);
}
