// The resolver lists what an expression may be. A referent is stricter: it is the one thing that a name or a
// path refers to in every build, whichever branches the build takes.
import type { Expression, Node } from "../../syntax/expressions.js";
import { isBuiltin, isNamed } from "../../syntax/queries.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import type { Resolver } from "./resolver.js";
import { declarationOf } from "./scopes.js";
import type { ModulePath, Value } from "./values.js";

export type Referent =
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  | { readonly kind: "container"; readonly container: Container }
  | ({ readonly kind: "foreign" } & ModulePath);

/**
 * This does not follow a final alias: for `a.b` it gives the declaration `b`. Undefined for a local, and for
 * any code that is not a path.
 */
export function referentOf(resolver: Resolver, node: Node): Referent | undefined {
  if (!isPath(node)) return undefined;
  const object = node.kind === "access" && node.object ? certainValue(resolver, node.object) : undefined;
  const declaration =
    node.kind === "access" && object?.kind === "type"
      ? object.container.declarations.get(node.name.text)
      : declarationOf(node);
  if (declaration) return { kind: "declaration", declaration };
  const value = node.kind === "identifier" ? undefined : certainValue(resolver, node);
  if (value?.kind === "type") return { kind: "container", container: value.container };
  return value?.kind === "foreign" && value.origin ? { kind: "foreign", ...value.origin } : undefined;
}

/** What a referent stands for at the end of any aliases. */
export function withoutAliases(resolver: Resolver, start: Referent): Referent {
  const seen = new Set<Declaration>();
  for (let referent = start; ;) {
    const alias = referent.kind === "declaration" ? referent.declaration : undefined;
    if (alias?.kind !== "constant" || !alias.value || (alias.type && !isNamed(alias.type, "type")))
      return referent;
    const next = seen.has(alias) ? undefined : referentOf(resolver, alias.value);
    if (!next) return referent;
    seen.add(alias);
    referent = next;
  }
}

function isPath(node: Node): node is Expression {
  if (node.kind === "access") return node.object !== undefined && isPath(node.object);
  return (
    node.kind === "identifier" ||
    node.kind === "container" ||
    isBuiltin(node, "@This") ||
    isBuiltin(node, "@import")
  );
}

function certainValue(resolver: Resolver, node: Expression): Value | undefined {
  const [value, another] = resolver.of(node);
  const isCertain = value && !another && "guards" in value && value.guards.length === 0;
  return isCertain && !(value.kind === "type" && value.wrapped) ? value : undefined;
}
