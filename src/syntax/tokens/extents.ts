// Finds from the tokens where a member, a statement, a type or an operand ends, so that the grammar can be
// given one piece at a time.
import { kindSet } from "./kinds.js";
import type { Span, Tokens } from "./tokens.js";

const modifiers = kindSet("pub export extern string inline noinline threadlocal");
const terminators = kindSet("; , = => .. ...");
const labelled = kindSet("{ for while switch inline");
const jumps = kindSet("break continue");
const attributes = kindSet("align addrspace linksection");
const startsStatement = kindSet(
  "identifier builtin const var if for while switch inline comptime defer errdefer return break continue try",
);

/** One member of a container, with its `;` or `,`. */
export interface MemberSpan extends Span {
  /** The first token after `pub`, `extern "c"` and the like. */
  readonly keyword: number;
  /** The `{` of the body of a function, a test or a `comptime` block. */
  readonly brace?: number;
}

/** The member that starts at `first`. The grammar says whether it is a valid one. */
export function memberAt(tokens: Tokens, first: number, end: number): MemberSpan {
  let keyword = first;
  while (modifiers.has(tokens.kind(keyword))) keyword++;
  const last = lastPart(tokens, { first: keyword, end });
  const brace = last < end && tokens.kind(last) === "{" ? last : undefined;
  return { first, end: Math.min(tokens.skip(last), end), keyword, brace };
}

function lastPart(tokens: Tokens, rest: Span): number {
  const [kind, next] = [tokens.kind(rest.first), tokens.kind(rest.first + 1)];
  if (kind === "fn" && next === "identifier") return typeEnd(tokens, rest.first, rest.end);
  if (kind === "test" || (kind === "comptime" && next === "{")) return tokens.find(rest, "{");
  return tokens.find(rest, ";", kind === "const" || kind === "var" ? ";" : ",");
}

/** The token after the type that starts at `first`. */
export function typeEnd(tokens: Tokens, first: number, end: number): number {
  let awaitingElse = 0;
  for (let token = first; token < end; token = tokens.skip(token)) {
    const kind = tokens.kind(token);
    if (terminators.has(kind) || (kind === "{" && awaitingElse === 0)) return token;
    if (kind === "else" && awaitingElse-- === 0) return token;
    if (attributes.has(kind) && isLastAttribute(tokens, token, end)) return token;
    if (kind === "if" || kind === "for" || kind === "while") awaitingElse++;
    else if (kind === "switch") token = tokens.skip(token + 1);
    else if (["error", ":", ".", "else"].includes(kind) && tokens.kind(token + 1) === "{") token++;
    else token = containerBrace(tokens, token) ?? token;
  }
  return end;
}

/** In `var a: *align(2) u8 align(8) = b;` the second `align` is the variable's, and no part of its type. */
function isLastAttribute(tokens: Tokens, first: number, end: number): boolean {
  let token = first;
  while (attributes.has(tokens.kind(token))) token = tokens.skip(token + 1);
  return token >= end || terminators.has(tokens.kind(token));
}

/** The `{` of the struct, enum, union or opaque whose keyword is at `token`, if one is. */
export function containerBrace(tokens: Tokens, token: number): number | undefined {
  const kind = tokens.kind(token);
  if (kind !== "struct" && kind !== "enum" && kind !== "union" && kind !== "opaque") return undefined;
  const brace = tokens.kind(token + 1) === "(" ? tokens.skip(token + 1) : token + 1;
  return tokens.kind(brace) === "{" ? brace : undefined;
}

/** What a list holds: a block's statements, a `switch`'s prongs, or the items of an initializer or a call. */
export type EntryKind = "statement" | "prong" | "item";

/**
 * Whether a bracket opens a list of entries. A `(` counts only in `name(` and `@name(`, because the tokens do
 * not show whether any other is a call.
 */
export function opensList(tokens: Tokens, bracket: number): boolean {
  const [kind, previous] = [tokens.kind(bracket), tokens.kind(bracket - 1)];
  if (kind !== "(") return kind === "{" && previous !== "error";
  if (previous !== "identifier") return previous === "builtin";
  return tokens.kind(bracket - 2) !== "fn" && !isJumpLabel(tokens, bracket - 1);
}

/** The name in `break :name` or `continue :name`. */
export function isJumpLabel(tokens: Tokens, name: number): boolean {
  return tokens.kind(name - 1) === ":" && jumps.has(tokens.kind(name - 2));
}

/** The token after the entry that starts at `first`, and after its `;` or `,`. */
export function entryEnd(tokens: Tokens, kind: EntryKind, first: number, end: number): number {
  if (kind === "statement") return statementEnd(tokens, first, end);
  const value = kind === "prong" ? tokens.find({ first, end }, "=>") : first;
  return Math.min(tokens.find({ first: value, end }, ",") + 1, end);
}

/**
 * After a `}`, only a word is sure to start a new statement. `{ a(); } (b).c();` therefore stays in one
 * piece.
 */
function statementEnd(tokens: Tokens, first: number, end: number): number {
  for (let token = first; token < end;) {
    const kind = tokens.kind(token);
    token = tokens.skip(token);
    if (kind === ";" || (kind === "{" && startsStatement.has(tokens.kind(token)))) return token;
  }
  return end;
}

/** The code in `i..j :sentinel`, or in `template : [name] "=r" (-> T) : [name] "r" (value) : clobbers`. */
export function operandsIn(tokens: Tokens, { first, end }: Span): Span[] {
  const operands: Span[] = [];
  for (let start = first, token = first; token <= end; token = token < end ? tokens.skip(token) : end + 1) {
    const kind = tokens.kind(token);
    const isLabel = labelled.has(tokens.kind(token + 1)) || jumps.has(tokens.kind(token - 1));
    if (token < end && kind !== "," && kind !== ".." && (kind !== ":" || isLabel)) continue;
    const isNamed = tokens.kind(start) === "[" && tokens.kind(tokens.skip(start)) === "string";
    const operand = isNamed ? tokens.inside(tokens.partner(token - 1)) : { first: start, end: token };
    if (start < token)
      operands.push({ ...operand, first: operand.first + Number(tokens.kind(operand.first) === "->") });
    start = token + 1;
  }
  return operands;
}
