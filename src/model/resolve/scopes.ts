// Finds what declares a name, by going up the tree. Zig forbids shadowing, so the order of declarations in a
// scope does not matter.
import type { Clause, Identifier, Local, Node, Parameter } from "../../syntax/expressions.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import { isPrimitiveType } from "../../syntax/queries.js";
import type { Range } from "../../syntax/source.js";

/** One name of `|a, b|`. */
export interface Capture {
  readonly kind: "capture";
  readonly clause: Clause;
  readonly index: number;
}

export type Definition = Declaration | Parameter | Local | Capture;

/** Undefined for a primitive such as `u8` or `null`. */
export function definitionOf(from: Identifier): Definition | undefined {
  const { name } = from;
  for (let node: Node | undefined = from; node; node = node.parent) {
    const found = definedBy(node, from, name);
    if (found) return "nameRange" in found && namesPrimitive(from, found.nameRange) ? undefined : found;
  }
  return undefined;
}

/** Even where `@"u8"` is declared, a plain `u8` still means the primitive type. */
function namesPrimitive({ name, start, end }: Identifier, declared: Range): boolean {
  return end - start < declared.end - declared.start && isPrimitiveType(name);
}

/**
 * The declaration that an identifier names. Undefined for a parameter, a local, a capture or any other node.
 */
export function declarationOf(node: Node): Declaration | undefined {
  const found = node.kind === "identifier" ? definitionOf(node) : undefined;
  return found && "container" in found ? found : undefined;
}

/** What a name means in the members of a container, if it is no parameter or local. */
export function declarationSeenFrom(container: Container, name: string): Declaration | undefined {
  const { declarations, owner } = container;
  return declarations.get(name) ?? (owner && declarationSeenFrom(owner.container, name));
}

function definedBy(scope: Node, from: Node, name: string): Definition | undefined {
  switch (scope.kind) {
    case "block":
      return scope.locals?.get(name);
    case "clause": {
      // A condition is outside the scope of its own captures.
      if (!scope.captures || from.start < scope.captures.start) return undefined;
      const index = scope.captures.names.findIndex(({ text }) => text === name);
      return index < 0 ? undefined : { kind: "capture", clause: scope, index };
    }
    case "function":
      // The parameters of a function without a body are in no scope, as in `extern fn stat(stat: *stat)`.
      for (const parameter of scope.body ? scope.parameters : [])
        if (parameter.name?.text === name) return parameter;
      return scope.container.declarations.get(name);
    case "constant":
    case "variable":
    case "field":
    case "test":
    case "comptime":
      return scope.container.declarations.get(name);
    default:
      return undefined;
  }
}
