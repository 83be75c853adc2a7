// Parses what stands between a pair of braces, one entry at a time. With every name written as `a`, most
// statements are the same as an earlier one, so the grammar has the answer already.
import { Refusal } from "../../base/diagnostic.js";
import type { GrammarNode } from "../grammar/node-types.js";
import { prepareEntry } from "../grammar/prepare.js";
import { entryEnd, type EntryKind } from "../tokens/extents.js";
import { Reader } from "./reader.js";
import { rejectedAt } from "./syntax-errors.js";

const holders = { statement: "block", prong: "switch_expression", item: "initializer_list" } as const;

export type Place = Pick<Reader, "session" | "container">;

export function entriesIn<Entry>(
  { session, container }: Place,
  brace: number,
  kind: EntryKind,
  build: (reader: Reader, node: GrammarNode) => Entry,
): Entry[] {
  const { grammar, tokens } = session;
  const entries: Entry[] = [];
  const closer = tokens.partner(brace);
  for (let first = brace + 1; first < closer;) {
    const end = entryEnd(tokens, kind, first, closer);
    const prepared = prepareEntry(tokens, kind, { first, end });
    let node = grammar.parse(prepared.text);
    if (node.kind === "rejection")
      throw new Refusal([rejectedAt(tokens, prepared.firsts[node.at] ?? first, node.missing)]);
    const reader = new Reader(session, container, prepared);
    while (node.kind !== holders[kind]) node = reader.last(node);
    // The first child of a `switch` is its subject.
    for (const entry of node.children.slice(Number(kind === "prong"))) entries.push(build(reader, entry));
    first = end;
  }
  return entries;
}
