import type { Span, Tokens } from "../syntax/tokens.js";

/** Replaces the source between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** It closes a bracket, so it follows whatever else is inserted at its offset. */
  readonly closes?: boolean;
}

export function replace(tokens: Tokens, span: Span, text: string): Edit {
  return { start: tokens.start(span.first), end: tokens.end(span.end - 1), text };
}

export function replaceToken(tokens: Tokens, token: number, text: string): Edit {
  return replace(tokens, { first: token, end: token + 1 }, text);
}

/** Removes tokens together with the space after them. */
export function remove(tokens: Tokens, span: Span): Edit {
  return { start: tokens.start(span.first), end: tokens.start(span.end), text: "" };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function surround(tokens: Tokens, span: Span, before: string, after: string): Edit[] {
  return [
    insert(tokens.start(span.first), before),
    { ...insert(tokens.end(span.end - 1), after), closes: true },
  ];
}

/** The source between two offsets, edited. An edit that lies inside another is ignored. */
export function applyEdits(source: string, start: number, end: number, edits: readonly Edit[]): string {
  const rank = (edit: Edit): number => (edit.start < edit.end ? 2 : Number(edit.closes === true));
  let text = "";
  let at = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || rank(a) - rank(b) || b.end - a.end)) {
    if (edit.start < at || edit.end > end) continue;
    text += source.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + source.slice(at, end);
}

export function edited(tokens: Tokens, span: Span, edits: readonly Edit[]): string {
  return applyEdits(tokens.source.text, tokens.start(span.first), tokens.end(span.end - 1), edits);
}

/** Indents every line but the first. Empty lines stay empty. */
export function indentRest(text: string, indent: string): string {
  return indent === "" ? text : text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

export function indent(text: string): string {
  return `    ${indentRest(text, "    ")}`;
}

/** Takes the first line's indentation off the others. */
export function dedent(text: string, indent: string): string {
  return indent === "" ? text : text.replaceAll(`\n${indent}`, "\n");
}
