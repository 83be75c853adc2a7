// Code can reach a declaration without naming it in a path, through `@hasDecl`, `@field` or `@typeInfo`. If
// the API dropped that declaration, the code could silently behave differently. This file finds those uses.
import type { Expression } from "../../syntax/expressions.js";
import { stringOf } from "../../syntax/queries.js";
import type { Resolver } from "../resolve/resolver.js";
import { partOf } from "../resolve/values.js";
import type { Use } from "./use.js";

/** The members of `@typeInfo` and `std.meta` that list a type's declarations. */
export const listsDeclarations: ReadonlySet<string> = new Set([
  "decls",
  "decl_names",
  "declarations",
  "declList",
]);

/** The functions of `std.meta` that work like `@hasDecl`. */
export const asksForDeclaration: ReadonlySet<string> = new Set(["hasFn", "hasMethod"]);

/**
 * The uses of a call with the arguments `(subject, "name")`. The declaration that it asks for stays in the
 * API, at least as a stub, so that the call has the same answer as in the source.
 */
export function reflectedUses(
  resolver: Resolver,
  [subject, at]: readonly Expression[],
  as: "value" | "name",
): Use[] {
  if (!subject || !at) return [];
  const name = stringOf(at);
  const owners = resolver.of(subject);
  const uses: Use[] = [];
  if (name === undefined && as === "name") uses.push({ kind: "reflection", at });
  if (name !== undefined && owners.length === 0) {
    for (const isCall of [true, false])
      uses.push({ kind: "unresolved", name, isCall, isComptime: false, at });
  }
  for (const owner of owners) {
    const everything = as === "name" && owner.kind === "type" ? owner.container.declarations.values() : [];
    for (const target of name === undefined ? everything : [partOf(owner, name)]) {
      if (target?.kind === "field")
        uses.push({ kind: "type", container: target.container, isByValue: true, at });
      else if (target)
        uses.push({ kind: "declaration", target, as, isComptime: false, isOptional: true, at });
    }
  }
  return uses;
}
