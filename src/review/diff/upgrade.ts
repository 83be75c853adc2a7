import { notProbed } from "../../emit/second-wire.js";
import type { Field } from "../../syntax/tree.js";
import type { Comparison } from "./comparison.js";
import { Crossings } from "./crossing.js";
import type { Release } from "./release.js";
import { say } from "./report.js";

/** Judges a step between wire 1 and wire 2, which most linked functions survive. `second` is the release of wire 2. */
export function compareWires(comparison: Comparison, second: Release): void {
  const { old, next } = comparison;
  const isUpgrade = second === next;
  const [from, to] = isUpgrade ? [1, 2] : [2, 1];
  const lead = `the wire version went from ${from} to ${to}, so programs that `;
  const [, ...rest] = isUpgrade
    ? say`${"load"} the library, and plugins, need a rebuild, unless it is generated with ${"--wire 1"}`
    : say`${"load"} the library, and plugins, need a rebuild`;
  comparison.entry(undefined, undefined, "apigen").add("breaks-built", [lead, ...rest]);

  const crossings = new Crossings(second.api);
  for (const [symbol, functions] of old.api.bySymbol) {
    functions.forEach((before, index) => {
      const after = next.api.bySymbol.get(symbol)?.[index];
      if (!after) return;
      const entry = comparison.entry(before, after);
      if (second.secondWire?.has(symbol))
        return entry.add("breaks-built", say`it has another symbol in wire 2`);
      if (second.secondWire?.has(notProbed + symbol) === false) return;
      const crossing = crossings.of(isUpgrade ? after : before);
      if (crossing.kind === "changed")
        entry.add("breaks-built", say`it reaches ${crossing.through}, so it has another symbol in wire 2`);
      else if (crossing.kind === "unknown")
        entry.add(
          "unjudged",
          say`it has another symbol in wire 2 if ${crossing.through} leads to a stream, an ${"Io"} or a large graph of types`,
        );
      else if (crossing.kind === "large")
        entry.add("unjudged", say`it reaches so many types that it may have another symbol in wire 2`);
    });
  }

  // Only a probe seals fields, so there is a list wherever there are any.
  for (const [symbol, field] of sealedFields(old)) {
    const container = comparison.pairing.counterparts.get(field.container);
    const entry = comparison.entry(field.container, container);
    if (!second.secondWire)
      entry.add("unjudged", say`the accessors of ${field.name} may have other symbols in wire 2`);
    else if (second.secondWire.has(symbol))
      entry.add("breaks-built", say`the accessors of ${field.name} have other symbols in wire 2`);
  }
}

/** Each with the start of its accessors' symbols. */
function sealedFields({ api }: Release): [string, Field][] {
  return [...api.keys.keys()].flatMap((subject): [string, Field][] => {
    if (!("kind" in subject) || subject.kind !== "field") return [];
    const sealed = api.sealedType(subject.type);
    return sealed ? [[sealed.symbol, subject]] : [];
  });
}
