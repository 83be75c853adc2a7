// Text edits, from which the API and every copy of the library are made. An edit refers to offsets in the original
// source, so separate passes can each contribute edits, and `edited` applies them all at once.
import { countWhile } from "../base/collections.js";
import type { File } from "../syntax/file.js";
import type { Range } from "../syntax/source.js";

/** Replaces the source between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string | ((show: Show) => string);
  /** True for a closing bracket, which must come after everything else that is inserted at the same offset. */
  readonly closes?: boolean;
}

/** Returns the text of a range of the file, with the other edits applied. */
export type Show = (range: Range) => string;

/**
 * Replaces code with text that is computed from it. If two rewrites have the same range, the first in the list wraps
 * the second.
 */
export function rewrite({ start, end }: Range, text: (show: Show) => string): Edit {
  return { start, end, text };
}

export function replace({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

/** Removes code together with the space after it. */
export function drop(file: File, { start, end }: Range): Edit {
  return { start, end: file.gapAt(end).end, text: "" };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function surround({ start, end }: Range, before: string, after: string): Edit[] {
  return [insert(start, before), { ...insert(end, after), closes: true }];
}

/** A range of a file, edited. An edit that lies inside another is ignored. */
export function edited(file: File, { start, end }: Range, edits: readonly Edit[]): string {
  const source = file.source.text;
  const rank = (edit: Edit): number => (edit.start < edit.end ? 2 : Number(edit.closes === true));
  let text = "";
  let at = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || rank(a) - rank(b) || b.end - a.end)) {
    if (edit.start < at || edit.end > end) continue;
    // What is inserted at either end stays outside.
    const isOther = (other: Edit): boolean =>
      other !== edit && (other.start < other.end || (other.start !== edit.start && other.start !== edit.end));
    const show: Show = (range) => edited(file, range, edits.filter(isOther));
    text += source.slice(at, edit.start) + (typeof edit.text === "string" ? edit.text : edit.text(show));
    at = edit.end;
  }
  return text + source.slice(at, end);
}

/**
 * Maps a line and column of an edited copy back to an offset in the original file. The edits must not add or remove
 * lines.
 */
export function originalOffset(file: File, edits: readonly Edit[], line: number, column: number): number {
  const start = file.source.offsetOf(line, 1);
  const end = Math.max(start, file.source.offsetOf(line + 1, 1) - 1);
  const onLine = edits.filter((edit) => edit.start >= start && edit.end <= end);
  if (onLine.length === 0) return Math.min(start + column - 1, end);
  const isBefore = (count: number): boolean =>
    edited(file, { start, end: start + count }, onLine).length < column;
  return start + Math.max(0, countWhile(end - start, isBefore) - 1);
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
