// Finds the type that Zig expects of an expression, which is what gives `.name` and `.{ ... }` their meaning.
import type { Call, Expression, Node, Parameter } from "../../syntax/expressions.js";
import type { Fn } from "../../syntax/tree.js";
import { memberOf } from "../../syntax/walk.js";
import type { Resolver } from "./resolver.js";
import { foreign, unknown, type Value, type Values } from "./values.js";

export function expectedAt(resolver: Resolver, start: Expression): Values {
  for (let node: Node = start; node.parent; node = node.parent) {
    const found = expectedBy(resolver, node.parent, node);
    if (found) return found;
  }
  return unknown;
}

/**
 * The type that `parent` expects of `child`. Undefined if it is whatever is expected of `parent` itself, as
 * for the branches of an `if`.
 */
function expectedBy(resolver: Resolver, parent: Node, child: Node): Values | undefined {
  switch (parent.kind) {
    case "constant":
    case "variable":
    case "field":
      return child === parent.value && parent.type ? resolver.instancesOf(parent.type) : unknown;
    case "assignment": {
      const target = parent.targets.at(-1);
      const isTyped = target?.kind === "local" ? target.type !== undefined : parent.targets.length === 1;
      return child === parent.value && target && isTyped ? resolver.of(target).filter(isInstance) : unknown;
    }
    case "jump": {
      const holder = memberOf(parent);
      if (parent.keyword !== "return") return undefined;
      return holder.kind === "function" ? resolver.resultOf(holder) : unknown;
    }
    case "call": {
      if (child === parent.callee) return undefined;
      const type = parameterFor(resolver, parent, parent.arguments.indexOf(child as Expression))?.type;
      return type ? resolver.instancesOf(type) : unknown;
    }
    case "builtin":
      if (parent.name === "@splat" || parent.name === "asm") return undefined;
      return parent.name === "@as" && child !== parent.arguments[0] ? resolver.of(parent) : unknown;
    case "initializer":
      return child === parent.type ? undefined : resolver.of(parent);
    case "field value":
      return resolver
        .member(resolver.expectedAt(parent), parent.name.text)
        .filter(({ kind }) => kind === "instance");
    case "clause":
      if (child === parent.body || child === parent.step) return undefined;
      return parent.parent?.kind === "switch" ? resolver.of(parent.parent.subject) : unknown;
    case "switch":
      return child === parent.subject ? unknown : undefined;
    case "element":
      return child === parent.object ? undefined : unknown;
    case "attribute":
      return foreign;
    case "block":
    case "local":
    case "type prefix":
    case "parameter":
    case "container":
    case "function":
      return unknown;
    default:
      return undefined;
  }
}

function isInstance({ kind }: Value): boolean {
  return kind === "instance" || kind === "foreign";
}

/** The library's function that a call calls. If an `if` chooses among several, this is the last. */
export function calleeOf(resolver: Resolver, call: Call): Fn | undefined {
  return resolver.of(call.callee).findLast((value) => value.kind === "function")?.declaration;
}

/** The parameter that takes the argument at `index`. In `point.scaled(2)` that is the second. */
export function parameterFor(resolver: Resolver, call: Call, index: number): Parameter | undefined {
  const { callee } = call;
  const isMethod =
    callee.kind === "access" && resolver.objectOf(callee).some(({ kind }) => kind === "instance");
  return calleeOf(resolver, call)?.parameters[index + Number(isMethod)];
}
