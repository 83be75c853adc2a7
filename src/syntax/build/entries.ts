// Parses a list of statements, prongs, items or arguments one entry at a time. With every name written as
// `a`, most entries repeat an earlier one, and the grammar answers from its cache.
import { Refusal } from "../../base/diagnostic.js";
import { isRejection } from "../grammar/grammar.js";
import type { GrammarNode } from "../grammar/node-types.js";
import { prepareEntry } from "../grammar/prepare.js";
import { entryEnd, type EntryKind } from "../tokens/extents.js";
import { Reader } from "./reader.js";
import { rejectedAt } from "./syntax-errors.js";

/** The container whose member is being parsed. */
export type Place = Pick<Reader, "session" | "container">;

export function entriesIn<Entry>(
  { session, container }: Place,
  opener: number,
  kind: EntryKind,
  build: (reader: Reader, node: GrammarNode) => Entry,
): Entry[] {
  const { grammar, tokens } = session;
  const entries: Entry[] = [];
  const closer = tokens.partner(opener);
  for (let first = opener + 1; first < closer;) {
    const end = entryEnd(tokens, kind, first, closer);
    const prepared = prepareEntry(tokens, kind, { first, end });
    const answer = grammar.parse(kind, prepared.text);
    if (isRejection(answer))
      throw new Refusal([rejectedAt(tokens, prepared.firsts[answer.at] ?? end, answer.missing)]);
    const reader = new Reader(session, container, prepared);
    for (const node of answer) entries.push(build(reader, node));
    first = end;
  }
  return entries;
}
