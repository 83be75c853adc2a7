import { append } from "../../base/collections.js";
import { parseString } from "../../syntax/literals.js";
import type { Comparison, Entry } from "./comparison.js";
import { say } from "./report.js";
import { compareSignatures } from "./signatures.js";

const mostFunctionsNamed = 5;

/** Judges what a built consumer needs: each symbol of the old release, with its fingerprint. */
export function compareSymbols(comparison: Comparison): void {
  const { old, next, pairing, byStructure } = comparison;
  const [oldGaps, newGaps] = [targetsLeftOut(old.shims), targetsLeftOut(next.shims)];
  const reachedFrom = new Map<Entry, string[]>();
  for (const [symbol, functions] of old.declarations.bySymbol) {
    functions.forEach((before, index) => {
      const after = next.declarations.bySymbol.get(symbol)?.[index];
      const entry = comparison.entry(before, after);
      if (!after) return entry.add("breaks-built", say`the library no longer has the symbol ${symbol}`);
      const lost = (newGaps.get(symbol) ?? []).filter((target) => !oldGaps.get(symbol)?.includes(target));
      if (lost.length > 0)
        entry.add(old.shims ? "breaks-built" : "unjudged", say`the library leaves it out on ${lost}`);

      const outcomes = compareSignatures(comparison, byStructure, "breaks-built", entry, [before, after]);
      for (const cause of outcomes.flatMap(({ reached }) => reached)) {
        if (cause.isGuess || !cause.old || !cause.next || !pairing.isVersion(cause.old, cause.next)) continue;
        const changed = comparison.entry(cause.old, cause.next);
        if (cause.mismatch !== "module") append(reachedFrom, changed, entry.name);
        else changed.add("unjudged", say`it may change the types that cross to the library`);
      }
    });
  }
  for (const [entry, names] of reachedFrom) {
    const all = [...new Set(names)];
    const [named, rest] = [all.slice(0, mostFunctionsNamed), all.length - mostFunctionsNamed];
    const sentence = say`it is part of the fingerprint of ${named}`;
    entry.add("breaks-built", rest > 0 ? [...sentence.slice(0, -1), `, and of ${rest} more`] : sentence);
  }
}

/** For each symbol, the targets that its shim is not compiled for. The API does not show them. */
function targetsLeftOut(shims = ""): Map<string, string[]> {
  const gaps = new Map<string, string[]>();
  for (const line of shims.split("\n")) {
    const symbol = parseString(/\.(?:function|variable)\(("[^"]*")/.exec(line)?.[1] ?? "");
    if (symbol === undefined) continue;
    for (const [, architecture, os] of line.matchAll(/\.isTarget\(\.([^,]+), \.([^)]+)\)/g))
      if (!gaps.get(symbol)?.includes(`${architecture}-${os}`)) append(gaps, symbol, `${architecture}-${os}`);
  }
  return gaps;
}
