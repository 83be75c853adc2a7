import { resultEnd } from "./expressions.js";
import type { Span, Tokens } from "./tokens.js";

const modifiers: ReadonlySet<string> = new Set(
  "pub export extern string inline noinline threadlocal".split(" "),
);

/** The first token of a member after `pub`, `extern "c"` and the like. */
export function afterModifiers(tokens: Tokens, first: number): number {
  let token = first;
  while (modifiers.has(tokens.kind(token))) token++;
  return token;
}

/** Where the member that starts at `first` ends, with its `;` or `,`. The grammar says whether it is one. */
export function memberEnd(tokens: Tokens, first: number, end: number): number {
  const keyword = afterModifiers(tokens, first);
  return Math.min(tokens.skip(lastPart(tokens, { first: keyword, end })), end);
}

function lastPart(tokens: Tokens, rest: Span): number {
  const kind = tokens.kind(rest.first);
  const next = tokens.kind(rest.first + 1);
  if (kind === "fn" && next === "identifier") return resultEnd(tokens, rest.first, rest.end);
  if (kind === "test" || (kind === "comptime" && next === "{")) return tokens.find(rest, "{");
  return tokens.find(rest, ";", kind === "const" || kind === "var" ? ";" : ",");
}
