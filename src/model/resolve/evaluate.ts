// The resolver's rule for each kind of expression: its values, given the values of its parts.
import { flatMap } from "../../base/collections.js";
import type { Builtin, Call, Expression } from "../../syntax/expressions.js";
import { containerOf } from "../../syntax/walk.js";
import { importOf } from "../load/imports.js";
import type { Resolver } from "./resolver.js";
import { foreign, typeValue, unknown, type Value, type Values } from "./values.js";

export function evaluate(resolver: Resolver, node: Expression): Values {
  switch (node.kind) {
    case "access":
      return resolver.member(resolver.objectOf(node), node.name.text);
    case "element":
      return flatMap(resolver.of(node.object), (value) => (value.kind === "foreign" ? foreign : [value]));
    case "call":
      return flatMap(resolver.of(node.callee), (callee) => ofCall(resolver, callee, node));
    case "builtin":
      return ofBuiltin(resolver, node);
    case "initializer":
      return node.type ? resolver.instancesOf(node.type) : resolver.expectedAt(node);
    case "group":
      return resolver.of(node.inner);
    case "error union":
      return resolver.of(node.payload);
    case "unary": {
      let { operand } = node;
      while (operand.kind === "unary" && operand.operator === "comptime") operand = operand.operand;
      if (node.operator === "&") return resolver.of(operand).filter(({ kind }) => kind !== "function");
      return node.operator === "try" || node.operator === "comptime" ? resolver.of(operand) : unknown;
    }
    case "operation":
      return node.operands[0] && node.operators.every(givesLeftOperand)
        ? resolver.of(node.operands[0])
        : unknown;
    case "derived type": {
      const wrapped = node.prefixes.at(-1)?.form === "*" ? "pointer" : "other";
      return resolver
        .of(node.element)
        .map((value) => (value.kind === "type" ? { ...value, wrapped: value.wrapped ?? wrapped } : value));
    }
    case "container":
      return resolver.isClosed(node.container) ? foreign : typeValue(node.container);
    default:
      return unknown;
  }
}

function ofCall(resolver: Resolver, callee: Value, call: Call): Values {
  if (callee.kind === "function") return resolver.resultOf(callee.declaration);
  // A foreign function that is given a type, as in `gpa.create(Scene)`, may return that type.
  return callee.kind === "foreign" && !call.arguments.some((each) => mayHoldType(resolver, each))
    ? foreign
    : unknown;
}

function mayHoldType(resolver: Resolver, node: Expression): boolean {
  if (node.kind === "initializer") return node.items.some((item) => mayHoldType(resolver, item));
  if (node.kind === "field value") return mayHoldType(resolver, node.value);
  if (node.kind === "literal" || node.kind === "operation" || (node.kind === "access" && !node.object))
    return false;
  const values = resolver.of(node);
  return node.kind === "container" || values.length === 0 || values.some(({ kind }) => kind === "type");
}

function ofBuiltin(resolver: Resolver, node: Builtin): Values {
  const [first] = node.arguments;
  if (node.name === "@as") return first ? resolver.instancesOf(first) : unknown;
  if (node.name === "@This")
    return resolver.isClosed(containerOf(node)) ? unknown : typeValue(containerOf(node));
  if (node.name !== "@import" && node.name !== "@importApi") return unknown;
  const target = importOf(node);
  if (!target || target.kind === "asset") return foreign;
  const file = target.kind === "zig" ? resolver.library.files.get(target.path) : undefined;
  const origin = { module: target.kind === "module" ? target.name : "", names: [] };
  return file ? typeValue(file) : [{ kind: "foreign", guards: [], origin }];
}

function givesLeftOperand(operator: string): boolean {
  return operator === "catch" || operator === "orelse";
}
