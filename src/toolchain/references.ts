// Finds the names in a function that make the compiler analyse what they name.
import type { Plan } from "../model/plan/plan.js";
import type { Use } from "../model/uses/use.js";
import type { Access, Identifier, Node } from "../syntax/expressions.js";
import { isBuiltin, lastNameOf } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";

export interface Reference {
  readonly node: Identifier | Access;
  /** A declaration of the library, or a path into a named module, such as `std.os.windows.CloseHandle`. */
  readonly target: Declaration | string;
}

/** Calls and addresses of functions at run time, and uses of constants that are no types. */
export function referencesIn(plan: Plan, holder: Fn): Reference[] {
  const found = new Map<Node, Reference>();
  const add = (node: Node | undefined, target: Reference["target"]): void => {
    const isName = node?.kind === "identifier" || node?.kind === "access";
    if (isName && !found.has(node) && !mayNotRun(node, holder)) found.set(node, { node, target });
  };
  for (const use of plan.code.uses(holder, "whole"))
    if (use.kind === "declaration" && isAnalysed(plan, use)) add(use.node, use.target);
  for (const node of nodesIn(holder)) {
    const [callee, another] = node.kind === "call" ? plan.code.resolver.of(node.callee) : [];
    if (
      node.kind === "call" &&
      callee?.kind === "foreign" &&
      callee.origin &&
      callee.guards.length === 0 &&
      !another
    )
      add(node.callee, [callee.origin.module, ...callee.origin.names].join("."));
  }
  return [...found.values()];
}

function isAnalysed(plan: Plan, use: Use & { kind: "declaration" }): boolean {
  const { target, node } = use;
  if (use.isOptional || !node || lastNameOf(node) !== target.name) return false;
  if (target.kind === "function")
    return (
      !use.isComptime &&
      (use.as === "call" || (node.parent?.kind === "unary" && node.parent.operator === "&"))
    );
  const isAlias = plan.code.resolver.of(target).some(({ kind }) => kind === "type" || kind === "function");
  return use.as === "value" && target.kind === "constant" && !isAlias;
}

/** Whether a name is under `comptime`, `@TypeOf` or an array's length, where a broken callee may do no harm. */
function mayNotRun(name: Node, holder: Fn): boolean {
  for (let node = name.parent; node && node !== holder; node = node.parent) {
    const isComptime = node.kind === "comptime" || (node.kind === "unary" && node.operator === "comptime");
    if (isComptime || node.kind === "type prefix" || isBuiltin(node, "@TypeOf")) return true;
  }
  return false;
}
