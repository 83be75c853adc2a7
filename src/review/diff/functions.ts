import type { Fn } from "../../syntax/tree.js";
import type { Comparison, Entry } from "./comparison.js";
import { isGeneric, returnsType } from "./declarations.js";
import { attributesOf, carriedBody } from "./parts.js";
import { say } from "./report.js";
import { compareSignatures } from "./signatures.js";
import type { Atom, Term } from "./terms.js";

/** Judges a public function for the consumers' source. */
export function compareFunctions(comparison: Comparison, entry: Entry, old: Fn, next: Fn): void {
  const { byIdentity } = comparison;
  const [oldTerms, newTerms] = [comparison.old.terms, comparison.next.terms];
  compareSignatures(comparison, byIdentity, "breaks-source", entry, [old, next]);
  const attributes = byIdentity.terms(attributesOf(oldTerms, old), attributesOf(newTerms, next));
  comparison.judge(entry, "breaks-source", say`the calling convention or alignment`, attributes);

  const symbol = oldTerms.declarations.wrappers.get(old)?.symbol;
  const newSymbol = newTerms.declarations.wrappers.get(next)?.symbol;
  const [wasInline, isInline] = [old, next].map(({ modifiers }) => modifiers.includes("inline"));
  if (isInline && !wasInline) entry.add("breaks-source", say`it is now inline, so it has no address`);
  else if (wasInline && !isInline && symbol === undefined)
    entry.add("breaks-source", say`it is no longer inline, so its result is not known at compile time`);
  else if (wasInline && !isInline) entry.add("compatible", say`it is no longer inline`);
  // A symbol that is gone has been reported already.
  if (symbol !== newSymbol && (symbol === undefined || newTerms.declarations.bySymbol.has(symbol)))
    entry.add(
      "needs-rebuild",
      newSymbol === undefined ? say`its body is now carried` : say`it now calls ${newSymbol}`,
    );

  const [body, newBody] = [carriedBody(oldTerms, old), carriedBody(newTerms, next)];
  if (body && !newBody) entry.add("breaks-source", say`it no longer runs at compile time`);
  else if (newBody && !body) entry.add("compatible", say`it now runs at compile time too`);
  else if (body && newBody)
    compareBodies(
      comparison,
      entry,
      next,
      oldTerms.of(body, old.container),
      newTerms.of(newBody, next.container),
    );
}

/** Zig takes part of a carried function's type from its body. */
function compareBodies(comparison: Comparison, entry: Entry, declaration: Fn, old: Term, next: Term): void {
  const outcome = comparison.byIdentity.terms(old, next);
  if (!comparison.judge(entry, "needs-rebuild", say`the carried body`, outcome)) return;
  const gained = (pick: (atom: Atom) => string | undefined, from = old, to = next): string[] => {
    const known = new Set(from.map(pick));
    return [...new Set(to.flatMap((atom) => pick(atom) ?? []))].filter((name) => !known.has(name));
  };
  const differ = (pick: (atom: Atom) => string | undefined): boolean =>
    gained(pick).length + gained(pick, next, old).length > 0;
  const count = (term: Term, word: string): number => term.filter((atom) => atom === word).length;
  const reachesCode = outcome.reached.some(({ old }) => old && "kind" in old && old.kind === "function");

  if (returnsType(declaration)) entry.add("unjudged", say`it may return another type`);
  else if (declaration.container.tokens.kind(declaration.result.first) === "!") {
    if (differ(errorName)) entry.add("breaks-source", say`its inferred error set changed`);
    else if (reachesCode || differ(nameUsed) || count(old, "try") !== count(next, "try"))
      entry.add("unjudged", say`its inferred error set may have changed`);
  }
  const asksMore = gained(nameUsed).length > 0 || count(next, "@compileError") > count(old, "@compileError");
  if (isGeneric(declaration) && !returnsType(declaration) && asksMore)
    entry.add("unjudged", say`it may no longer compile for every argument that it took`);
}

function errorName(atom: Atom): string | undefined {
  return typeof atom === "string" && atom.startsWith("error.") ? atom : undefined;
}

/** What code calls or reads. */
function nameUsed(atom: Atom): string | undefined {
  if (typeof atom === "string") return undefined;
  if (atom.kind === "declaration")
    return atom.declaration.kind === "function" ? atom.declaration.name : undefined;
  return atom.kind === "member"
    ? `.${atom.name}`
    : atom.kind === "foreign"
      ? atom.module + atom.path
      : undefined;
}
