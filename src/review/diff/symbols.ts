import { append } from "../../base/collections.js";
import type { Node } from "../../syntax/expressions.js";
import { lastNameOf, stringOf } from "../../syntax/queries.js";
import type { Container } from "../../syntax/tree.js";
import { ancestorsOf, nodesIn } from "../../syntax/walk.js";
import { kindOf } from "./api.js";
import type { Comparison, Entry } from "./comparison.js";
import { say } from "./report.js";
import { compareSignatures } from "./signatures.js";

const mostFunctionsNamed = 5;

/** Judges what a built consumer needs: each symbol of the old release, with its fingerprint. */
export function compareSymbols(comparison: Comparison): void {
  const { old, next, byStructure } = comparison;
  const [oldGaps, newGaps] = [targetsLeftOut(old.shims), targetsLeftOut(next.shims)];
  const reachedFrom = new Map<Entry, string[]>();
  for (const { symbol, before, after } of comparison.wrappers()) {
    const entry = comparison.entry(before, after);
    if (!after) {
      entry.add("breaks-built", say`the library no longer has the symbol ${symbol}`);
      continue;
    }
    const lost = (newGaps.get(symbol) ?? []).filter((target) => !oldGaps.get(symbol)?.includes(target));
    if (lost.length > 0)
      entry.add(old.shims ? "breaks-built" : "unjudged", say`the library leaves it out on ${lost}`);

    // The type that changed is blamed too, and not only the functions that reach it.
    const parts = compareSignatures(comparison, byStructure, "breaks-built", entry, [before, after]);
    for (const cause of parts.flatMap(({ reached }) => reached)) {
      const changed = comparison.entryFor(cause);
      if (cause.mismatch === "module")
        changed?.add("unjudged", say`it may change the types that cross to the library`);
      else if (changed) append(reachedFrom, changed, entry.name);
    }
  }
  for (const [entry, names] of reachedFrom) {
    const all = [...new Set(names)];
    const [named, rest] = [all.slice(0, mostFunctionsNamed), all.length - mostFunctionsNamed];
    const others = rest > 0 ? [`, and of ${rest} more`] : [];
    // No fingerprint covers a function, but a function may compute part of a type, or hash a shared map's
    // keys.
    if (kindOf(entry.old) === "function")
      entry.add(
        "breaks-built",
        [...say`built consumers have their own copy of it, which shapes the data of ${named}`, ...others],
        {
          aboveList: say`built consumers have their own copy of it, which shapes data that they share with the library`,
        },
      );
    else
      entry.add("breaks-built", [...say`it is part of the fingerprint of ${named}`, ...others], {
        aboveList: say`it is part of the fingerprint of each function that reaches it`,
      });
  }
}

/** For each symbol, the targets that its shim is not compiled for. The API does not show them. */
function targetsLeftOut(shims: Container | undefined): Map<string, string[]> {
  const argumentsOf = (node: Node, ...names: string[]): readonly Node[] =>
    node.kind === "call" && names.includes(lastNameOf(node.callee) ?? "") ? node.arguments : [];
  const gaps = new Map<string, string[]>();
  for (const node of shims?.members.flatMap((member) => nodesIn(member)) ?? []) {
    const symbol = stringOf(argumentsOf(node, "function", "variable", "accessor", "sealedVariable")[0]);
    if (symbol === undefined) continue;
    const conditions = ancestorsOf(node).flatMap((above) =>
      above.kind === "clause" ? above.conditions : [],
    );
    for (const test of conditions.flatMap((condition) => nodesIn(condition))) {
      const target = argumentsOf(test, "isTarget").map(lastNameOf).join("-");
      if (target !== "" && !gaps.get(symbol)?.includes(target)) append(gaps, symbol, target);
    }
  }
  return gaps;
}
