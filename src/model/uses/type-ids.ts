// `@typeName(T).ptr` is a common run-time id for a type. Each binary has its own copy of the name, so the
// library and a consumer would get different ids for one type. This file finds the code that computes these
// ids.
import type { Node } from "../../syntax/expressions.js";
import { isBuiltin } from "../../syntax/queries.js";
import type { Declaration } from "../../syntax/tree.js";
import { memberOf, nodesIn } from "../../syntax/walk.js";
import type { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";
import { codeDeclarations, dependentsOf } from "./dependents.js";

/** Whether a node is a `@typeName` whose address is kept or compared. */
export function isTypeId(resolver: Resolver, node: Node): boolean {
  return isBuiltin(node, "@typeName") && isAddressUsed(resolver, node);
}

/** The declarations that may compute a type id, directly or through others. It matches by name. */
export function usersOfTypeIds(resolver: Resolver): Declaration[] {
  const makers = codeDeclarations(resolver.library).filter(
    (each) =>
      mentionsTypeName(each.container.file.text(each)) &&
      nodesIn(each).some((node) => isTypeId(resolver, node)),
  );
  return [...dependentsOf(resolver.library, makers)];
}

export function mentionsTypeName(text: string): boolean {
  return text.includes("@typeName");
}

function isAddressUsed(resolver: Resolver, name: Node): boolean {
  const { parent } = name;
  switch (parent?.kind) {
    case "group":
      return isAddressUsed(resolver, parent);
    case "access":
      return parent.name.text === "ptr" && !isGivenToC(resolver, parent);
    case "builtin":
      return parent.name === "@as"
        ? isAddressUsed(resolver, parent)
        : /^@(intFromPtr|ptrCast)$/.test(parent.name) && !isGivenToC(resolver, parent);
    case "operation":
      return parent.operators.some((operator) => operator === "==" || operator === "!=");
    case "jump": {
      const holder = memberOf(parent);
      return holder.kind === "function" && isUntypedAddress(resolver, holder.result);
    }
    case "assignment": {
      const [local] = parent.targets;
      const mentions = nodesIn(memberOf(parent)).filter(
        (each) => each.kind === "identifier" && definitionOf(each) === local,
      );
      return parent.value === name && mentions.some((mention) => isAddressUsed(resolver, mention));
    }
    default:
      return false;
  }
}

/**
 * Whether a type is `*const anyopaque` or `[*]const u8`, or a constant for one. Neither can be read as text.
 */
function isUntypedAddress(resolver: Resolver, type: Node): boolean {
  const definition = type.kind === "identifier" ? definitionOf(type) : undefined;
  if (definition?.kind === "constant")
    return definition.value?.kind === "derived type" && isUntypedAddress(resolver, definition.value);
  const words = memberOf(type).container.file.wordsIn(type).join("");
  return /^\??(\*constanyopaque|\[\*\]constu8)$/.test(words);
}

/**
 * Whether a pointer is an argument of a C function. C reads it as text, such as a label, and not as an id.
 */
function isGivenToC(resolver: Resolver, { parent }: Node): boolean {
  return (
    parent?.kind === "call" &&
    resolver
      .of(parent.callee)
      .some((callee) =>
        callee.kind === "function"
          ? !callee.declaration.body
          : callee.kind === "foreign" &&
            (callee.origin?.module !== "std"
              ? parent.callee.kind === "access" && callee.origin !== undefined
              : callee.origin.names[0] === "c"),
      )
  );
}
