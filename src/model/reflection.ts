import { type Names, partOf, type Scope } from "./names.js";
import type { Use } from "./uses.js";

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
 * What the arguments `(subject, "name")` at `paren` use. A declaration that code asks for by name
 * stays, at least as a name, so that the answer is the same.
 */
export function reflectedUses(names: Names, scope: Scope, paren: number, as: "value" | "name"): Use[] {
  const { tokens } = scope.container;
  const [subject, asked] = tokens.split(tokens.inside(paren));
  if (!subject || !asked) return [];
  const token = asked.first;
  const name = asked.end === token + 1 ? tokens.string(token) : undefined;
  const owners = names.evaluate(subject, scope);
  const uses: Use[] = [];
  if (name === undefined && as === "name") uses.push({ kind: "reflection", token });
  if (name !== undefined && owners.length === 0) {
    for (const isCall of [true, false]) uses.push({ kind: "loose", name, isCall, isComptime: false, token });
  }
  for (const owner of owners) {
    const everything = as === "name" && owner.kind === "type" ? owner.container.declarations.values() : [];
    for (const target of name === undefined ? everything : [partOf(owner, name)]) {
      if (target?.kind === "field")
        uses.push({ kind: "type", container: target.container, isByValue: true, token });
      else if (target)
        uses.push({ kind: "declaration", target, as, isComptime: false, isOptional: true, token });
    }
  }
  return uses;
}
