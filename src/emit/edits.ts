import type { File } from "../syntax/file.js";
import type { Offsets } from "../syntax/source.js";
import type { Span, Tokens } from "../syntax/tokens/tokens.js";

/** Replaces the source between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** It closes a bracket, so it follows whatever else is inserted at its offset. */
  readonly closes?: boolean;
}

export function replace({ start, stop }: Offsets, text: string): Edit {
  return { start, end: stop, text };
}

/** Removes code together with the space after it. */
export function drop(file: File, { start, stop }: Offsets): Edit {
  return { start, end: file.gapAt(stop).stop, text: "" };
}

export function replaceToken(tokens: Tokens, token: number, text: string): Edit {
  return replace(tokens.range(token, token + 1), text);
}

/** Removes tokens together with the space after them. */
export function remove(tokens: Tokens, span: Span): Edit {
  return { start: tokens.start(span.first), end: tokens.start(span.end), text: "" };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function surround({ start, stop }: Offsets, before: string, after: string): Edit[] {
  return [insert(start, before), { ...insert(stop, after), closes: true }];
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

export function rewritten(file: File, { start, stop }: Offsets, edits: readonly Edit[]): string {
  return applyEdits(file.source.text, start, stop, edits);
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
