// Judges a change of `--wire` or `--like-builds`. Either can change the symbol of a function whose text is
// the same.
import { notProbed } from "../../emit/v2-symbols.js";
import { type Field, isContainer } from "../../syntax/tree.js";
import type { Comparison } from "./comparison.js";
import type { Release } from "./release.js";
import { say } from "./report.js";
import { WireEstimates } from "./wire-estimates.js";

/**
 * Judges a change between wire 1 and wire 2, in either direction. Most linked functions keep their symbols.
 * `second` is the release that has wire 2.
 */
export function compareWires(comparison: Comparison, second: Release): void {
  const isUpgrade = second === comparison.next;
  comparison
    .entryNamed("apigen")
    .add("breaks-built", [
      `the wire version went from ${isUpgrade ? "1 to 2" : "2 to 1"}`,
      ...say`, so programs that ${"load"} the library, and plugins, need a rebuild`,
      ...(isUpgrade ? say`, unless it is generated with ${"--wire 1"}` : []),
    ]);

  const listed = second.v2Symbols;
  const estimates = new WireEstimates(second.api);
  for (const { symbol, before, after } of comparison.wrappers()) {
    if (!after) continue;
    const entry = comparison.entry(before, after);
    if (listed?.has(symbol)) entry.add("breaks-built", say`it has another symbol in wire 2`);
    else if (!listed || listed.has(notProbed + symbol)) {
      const reason = estimates.of(isUpgrade ? after : before);
      if (reason) entry.add(reason.verdict, reason.sentence);
    }
  }

  // An API with sealed fields was probed, and therefore has the list of symbols.
  for (const [symbol, field] of sealedFields(comparison.old)) {
    const entry = comparison.entry(field.container, comparison.pairing.counterparts.get(field.container));
    if (!listed) entry.add("unjudged", say`the accessors of ${field.name} may have other symbols in wire 2`);
    else if (listed.has(symbol))
      entry.add("breaks-built", say`the accessors of ${field.name} have other symbols in wire 2`);
  }
}

/** Judges turning `--like-builds` on or off. The fields that it seals or unseals show in the API's text. */
export function compareLikeBuilds(comparison: Comparison): void {
  const { old, next } = comparison;
  const changed = old.likeBuilds ?? next.likeBuilds;
  if (!changed || (old.likeBuilds && next.likeBuilds)) return;
  const cause = [...say`${"--like-builds"} was turned `, next.likeBuilds ? "on" : "off"];
  comparison.entryNamed("apigen").add("compatible", cause);
  for (const { symbol, before, after } of comparison.wrappers())
    if (after && changed.has(symbol))
      comparison.entry(before, after).add("breaks-built", ["it has another symbol, since ", ...cause]);
  for (const [symbol, field] of sealedFields(old)) {
    if (!changed.has(symbol)) continue;
    const entry = comparison.entry(field.container, comparison.pairing.counterparts.get(field.container));
    entry.add("breaks-built", [...say`the accessors of ${field.name} have other symbols, since `, ...cause]);
  }
}

/** The sealed fields, each with the prefix of its accessors' symbols. */
function sealedFields({ api }: Release): [string, Field][] {
  return [...api.keys.keys()].flatMap((subject): [string, Field][] => {
    if (isContainer(subject) || subject.kind !== "field") return [];
    const sealed = api.sealedType(subject.type);
    return sealed ? [[sealed.symbol, subject]] : [];
  });
}
