// Walks the public declarations of both releases, and judges those that were added, removed or changed.
import { type Container, type Declaration, isContainer } from "../../syntax/tree.js";
import { isStub, kindOf } from "./api.js";
import type { Comparison } from "./comparison.js";
import { compareConstants } from "./constants.js";
import { compareFields } from "./fields.js";
import { compareFunctions } from "./functions.js";
import { carriedBody, pieceOf } from "./pieces.js";
import { say } from "./report.js";

/**
 * Compares each container with its counterpart. A comparison may add pairs to `counterparts`, and the loop
 * visits those too.
 */
export function compareContainers(comparison: Comparison): void {
  const { surface, pairing } = comparison;
  const origins = new Map<Container, Container>();
  for (const [old, next] of pairing.counterparts) {
    compareFields(comparison, old, next);
    for (const declaration of old.declarations.values()) {
      if (declaration.name === "apigen_opaque") continue;
      const other = next.declarations.get(declaration.name);
      if (surface.isPublic(declaration))
        comparePublic(comparison, declaration, other?.isPublic ? other : undefined);
      else if (other) comparePrivate(comparison, declaration, other);
      if (other) compareChoices(comparison, declaration, other);
    }
    if (!surface.exposed.has(old)) continue;

    const twin = origins.get(next);
    if (twin)
      comparison.entry(old, next).add("unjudged", say`it is now the same type as ${surface.nameOf(twin)}`);
    else origins.set(next, old);
    for (const declaration of next.declarations.values()) {
      const isNew = declaration.isPublic && !old.declarations.get(declaration.name)?.isPublic;
      if (isNew && declaration.name !== "apigen_opaque")
        add(comparison, surface.nameIn(old, declaration.name), declaration);
    }
  }
}

function add(comparison: Comparison, name: string, declaration: Declaration): void {
  const isLeftOut = isStub(declaration);
  comparison.addsSomething ||= !isLeftOut;
  const target = comparison.next.api.subjectOf(declaration);
  const shown = isContainer(target) && target.owner !== declaration ? declaration : target;
  const entry = comparison.entry(undefined, shown, name);
  if (comparison.old.api.asksFor(declaration.name))
    entry.add("needs-rebuild", say`it is new, and kept code may ask whether it exists`);
  else entry.add("compatible", isLeftOut ? say`it is new, and left out` : say`it is new`);
}

function comparePublic(
  comparison: Comparison,
  declaration: Declaration,
  other: Declaration | undefined,
): void {
  const { surface, pairing } = comparison;
  const name = surface.nameOf(declaration);
  const old = comparison.old.api.subjectOf(declaration);
  const next = other && comparison.next.api.subjectOf(other);
  const isAlias = surface.nameOf(old) !== name;
  const isDeclaredHere = (isContainer(old) ? old.owner : old) === declaration;
  if (other && !isDeclaredHere) comparison.entry(declaration, other).compareDocs(declaration, other);
  // A declaration with several public names is compared once, under the name that `Surface` gives it.
  if (isAlias && next && pairing.isVersion(old, next)) return;

  const entry = isAlias ? comparison.entry(declaration, other) : comparison.entry(old, next);
  if (isStub(old)) {
    comparison.addsSomething ||= next !== undefined && !isStub(next);
    if (next && !isStub(next)) entry.add("compatible", say`it is no longer left out`);
  } else if (!next) entry.add("breaks-source", say`it was removed`);
  else if (isStub(next)) entry.add("breaks-source", say`it is now left out`);
  else if (isContainer(old) || isContainer(next)) {
    if (!isContainer(old) || !isContainer(next) || !pairing.match(old, next))
      entry.add("breaks-source", say`it is no longer the same type`);
  } else {
    entry.compareDocs(old, next);
    if (old.kind === "function" && next.kind === "function") compareFunctions(comparison, entry, old, next);
    else if (old.kind === "constant" && next.kind === "constant")
      compareConstants(comparison, entry, old, next);
    else entry.add("breaks-source", say`it is another kind of declaration`);
  }
}

/**
 * Judges a private declaration. It gets an entry of its own, because carried code may use it through a value
 * whose type is not written, and then no other comparison reaches it.
 */
function comparePrivate(comparison: Comparison, old: Declaration, next: Declaration): void {
  const { surface, byIdentity } = comparison;
  const isPlainWrapper = old.kind === "function" && !carriedBody(comparison.old.api, old);
  if (surface.isNamed(old) || isPlainWrapper || (isStub(old) && isStub(next))) return;
  if (byIdentity.differ(old, next))
    comparison.entry(old, next).add("needs-rebuild", say`it is private, but consumers compile it`);
}

/**
 * Judges a constant that `if` or `switch` chooses. The library has shims only for the branch that it takes,
 * so a new condition may remove symbols.
 */
function compareChoices(comparison: Comparison, old: Declaration, next: Declaration): void {
  if (
    old.kind !== "constant" ||
    next.kind !== "constant" ||
    Math.max(old.branches.length, next.branches.length) < 2
  )
    return;
  const value = pieceOf(old.value);
  const choosesCode = comparison.old.api.nodesIn(value).some((node) => {
    const target = comparison.old.api.targetOf(node);
    return target?.kind === "container"
      ? target.container.declarations.size > 0
      : target?.kind === "declaration" && target.declaration.kind === "function";
  });
  if (!choosesCode) return;
  const { mismatch, reached } = comparison.byIdentity.compare(value, pieceOf(next.value));
  if (mismatch || reached.some((cause) => kindOf(cause.old) === "constant"))
    comparison
      .entry(old, next)
      .add("unjudged", say`it may choose another branch, and the library has only the chosen one`);
}
