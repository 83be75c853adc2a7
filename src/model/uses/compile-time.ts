// Reads from a function's text whether it must run at compile time, or can never compile.
import type { Expression, Node } from "../../syntax/expressions.js";
import { isBuiltin, isComptimeOnly, textOf } from "../../syntax/queries.js";
import type { Fn } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import type { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";
import { conditionsOf, isAlwaysAnalysed } from "./analysis.js";

function ownNodes({ body }: Fn): Node[] {
  return body ? nodesIn(body.block(), ({ kind }) => kind !== "container") : [];
}

/** The `@compileError` that every use of a function meets, if it has one. */
export function certainCompileError(declaration: Fn): Node | undefined {
  if (!textOf(declaration).includes("@compileError")) return undefined;
  return ownNodes(declaration).find(
    (node) => isBuiltin(node, "@compileError") && isAlwaysAnalysed(node, declaration),
  );
}

/**
 * Whether a call's result decides if the function reaches a `@compileError`. At run time the compiler does
 * not know the result and analyses both branches, so the call must run at compile time.
 */
export function needsComptimeResult(resolver: Resolver, declaration: Fn): boolean {
  if (!textOf(declaration).includes("@compileError")) return false;
  const deciding = new Set<Node>(
    ownNodes(declaration).flatMap((node) =>
      isBuiltin(node, "@compileError") ? conditionsOf(node, declaration) : [],
    ),
  );
  for (const condition of deciding) {
    for (const node of nodesIn(condition, (each) => each.kind !== "unary" || each.operator !== "comptime")) {
      if (node.kind === "call" && mayRunInLibrary(resolver, node.callee)) return true;
      const local = node.kind === "identifier" ? definitionOf(node) : undefined;
      if (local?.kind === "local" && local.parent?.kind === "assignment") deciding.add(local.parent.value);
    }
  }
  return false;
}

function mayRunInLibrary(resolver: Resolver, callee: Expression): boolean {
  const values = resolver.of(callee);
  return values.some((value) => value.kind === "function" && !isComptimeOnly(value.declaration.result));
}

/** Whether every argument of every call is known at compile time. */
export function takesOnlyComptime({ parameters }: Fn): boolean {
  return (
    parameters.length > 0 && parameters.every(({ isComptime, type }) => isComptime || isComptimeOnly(type))
  );
}
