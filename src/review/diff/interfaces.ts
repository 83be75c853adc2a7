import { posix } from "node:path";
import { quote } from "../../syntax/literals.js";
import type { Container } from "../../syntax/tree.js";
import type { Comparison } from "./comparison.js";
import { holderOf } from "./declarations.js";
import { expand } from "./expansion.js";
import { hasTags, typeOf } from "./parts.js";
import { say } from "./report.js";
import type { Term, Terms } from "./terms.js";

/**
 * Judges built plugins. Each field of an interface has a fingerprint, though no function may reach it.
 * The API does not say which structs the host loads as interfaces, so any that holds a function may be one.
 */
export function compareInterfaces(comparison: Comparison): void {
  const { old, next, pairing, surface, byStructure } = comparison;
  for (const [before, after] of pairing.counterparts) {
    const isCertain = before.declarations.has("apigen_interface");
    if (!surface.exposed.has(before) || !(isCertain || holdsFunction(old.terms, before))) continue;
    const name = surface.nameOf(before);
    const causes = [...before.fields.values()].flatMap((field) => {
      const other = after.fields.get(field.name);
      if (!other) return [];
      const { mismatch, reached } = byStructure.terms(typeOf(old.terms, field), typeOf(next.terms, other));
      const versions = reached.flatMap(({ old, next, isGuess }) =>
        old && next && !isGuess && pairing.isVersion(old, next) ? comparison.entry(old, next) : [],
      );
      return mismatch || reached.length > 0 ? [comparison.entry(before, after), ...versions] : [];
    });
    if (byStructure.terms(wireName(old.terms, before), wireName(next.terms, after)).mismatch)
      causes.push(comparison.entry(before, after));
    for (const entry of causes) {
      if (isCertain) entry.add("breaks-built", say`plugins that implement ${name} no longer load`);
      else if (!entry.has("breaks-built"))
        entry.add("unjudged", say`if plugins implement ${name}, they no longer load`);
    }
  }
}

function holdsFunction(terms: Terms, container: Container): boolean {
  return (
    !hasTags(terms, container) &&
    [...container.fields.values()].some((field) => expand(terms, typeOf(terms, field)).includes("fn"))
  );
}

function wireName(terms: Terms, container: Container): Term {
  const chosen = container.declarations.get("apigen_interface");
  if (chosen?.kind === "constant") return expand(terms, terms.of(chosen.value, container));
  return [quote(holderOf(container)?.name ?? posix.basename(container.tokens.source.path, ".zig"))];
}
