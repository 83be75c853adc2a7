import type { Binding } from "../../syntax/tree.js";
import type { Comparison, Entry } from "./comparison.js";
import { pieceOf } from "./pieces.js";
import { say } from "./report.js";
import { TypeFinder } from "./type-finder.js";

/** Judges a public constant. A new value needs a rebuild, but a new type breaks source. */
export function compareConstants(comparison: Comparison, entry: Entry, old: Binding, next: Binding): void {
  const { byIdentity } = comparison;
  const values = byIdentity.compare(pieceOf(old.value), pieceOf(next.value));
  const type = new TypeFinder(comparison.old.api).ofConstant(old);
  const newType = new TypeFinder(comparison.next.api).ofConstant(next);
  const isType = type
    ? comparison.old.api.wordOf(type) === "type"
    : comparison.old.api.isUsedAsType(old) || comparison.next.api.isUsedAsType(next);
  if (isType) return void comparison.judge(entry, "breaks-source", say`the type`, values);
  const hasChanged = comparison.judge(entry, "needs-rebuild", say`the value`, values);
  if (type && newType)
    comparison.judge(entry, "breaks-source", say`its type`, byIdentity.compare([type], [newType]));
  else if (hasChanged || type || newType)
    entry.add("unjudged", say`its type is not written out, and may have changed`);
}
