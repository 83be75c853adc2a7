import type { Container, Field } from "../../syntax/tree.js";
import type { Comparison, Entry } from "./comparison.js";
import { hasTags, headingOf, pieceOf, typeOf } from "./pieces.js";
import { say, type Verdict } from "./report.js";

/** Judges how changes to a container's kind and fields affect the source of consumers. */
export function compareFields(comparison: Comparison, old: Container, next: Container): void {
  const { byIdentity, surface } = comparison;
  const entry = comparison.entry(old, next);
  const isExposed = surface.exposed.has(old);
  // A type that only carried code uses is an implementation detail.
  const breaks: Verdict = isExposed ? "breaks-source" : "needs-rebuild";
  const heading = headingOf(next);
  comparison.judge(entry, breaks, say`the kind of type`, byIdentity.compare(headingOf(old), heading));
  if (isExposed) entry.compareDocs(old, next);

  const isTagged = hasTags(next);
  for (const field of old.fields.values()) {
    const other = next.fields.get(field.name);
    if (!other) {
      entry.add(breaks, say`${field.name} was removed`);
      continue;
    }
    const types = byIdentity.compare(typeOf(field), typeOf(other));
    comparison.judge(entry, breaks, say`the type of ${field.name}`, types);
    compareValues(comparison, entry, breaks, isTagged, [field, other]);
    if (isExposed) entry.compareDocs(field, other);
  }

  for (const { name, value, nameRange, type } of next.fields.values()) {
    if (old.fields.has(name)) continue;
    const isUntagged = heading.at(-1) === "union";
    const isPositional = heading.includes("packed") || type?.start === nameRange.start;
    comparison.addsSomething ||= isExposed;
    if (isPositional) entry.add(breaks, say`${name} was added, which changes the size`);
    else if (isTagged && !isUntagged) entry.add(breaks, say`${name} was added, which a switch must handle`);
    else if (!isTagged && !value) entry.add(breaks, say`${name} was added without a default`);
    else if (comparison.old.api.looksAtFields())
      entry.add("needs-rebuild", say`${name} was added, and kept code may depend on the fields`);
    else entry.add(isExposed ? "compatible" : breaks, say`${name} was added`);
  }

  const shared = (from: Container, other: Container): string =>
    [...from.fields.keys()].filter((name) => other.fields.has(name)).join("\0");
  if (shared(old, next) !== shared(next, old)) entry.add("needs-rebuild", say`the order changed`);
}

function compareValues(
  comparison: Comparison,
  entry: Entry,
  breaks: Verdict,
  isTagged: boolean,
  [old, next]: readonly [Field, Field],
): void {
  const { name } = old;
  if (!isTagged && old.value && !next.value) return entry.add(breaks, say`${name} lost its default`);
  if (!isTagged && !old.value && next.value) return entry.add("compatible", say`${name} now has a default`);
  const values = comparison.byIdentity.compare(pieceOf(old.value), pieceOf(next.value));
  comparison.judge(
    entry,
    "needs-rebuild",
    isTagged ? say`the number of ${name}` : say`the default of ${name}`,
    values,
  );
}
