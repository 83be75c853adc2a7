// Finds the expressions in a function that make the compiler analyse another declaration. `call-trace.ts` wraps each
// in code that logs it, so only expressions that can be wrapped safely are returned.
import type { Plan } from "../model/plan/plan.js";
import type { Use } from "../model/uses/use.js";
import type { Expression, Node } from "../syntax/expressions.js";
import type { File } from "../syntax/file.js";
import { isBuiltin, lastNameOf } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import { ancestorsOf, contains, nodesIn } from "../syntax/walk.js";

/** A declaration of the library, or a path into a named module, such as `std.os.windows.CloseHandle`. */
export type Target = Declaration | string;

export interface Reference {
  readonly file: File;
  /** A call, an `&function`, or the name of a constant. */
  readonly node: Expression;
  /** With a `receiver`, the name of a method. */
  readonly target: Target;
  /** The `x` of `x.f()`, if the text does not tell its type. */
  readonly receiver?: Expression;
}

export function referencesIn({ code }: Plan, holder: Fn): Reference[] {
  const { file } = holder.container;
  const found = new Map<Node, Reference>();
  const add = (node: Expression, target: Target, receiver?: Expression): void => {
    const isEvaluated = !ancestorsOf(node).some((each) => isBuiltin(each, "@TypeOf"));
    if (isEvaluated && holder.body && contains(holder.body, node.start))
      found.set(node, { file, node, target, receiver });
  };
  for (const use of code.uses(holder, "definition")) {
    const node = use.kind === "declaration" ? analysedNode(code, use) : undefined;
    if (use.kind === "declaration" && node) add(node, use.target);
  }
  for (const node of nodesIn(holder)) {
    if (node.kind !== "call" || node.callee.kind !== "access" || !node.callee.object) continue;
    const { object, name } = node.callee;
    const [callee, another] = code.resolver.of(node.callee);
    if (callee?.kind === "foreign" && callee.origin && callee.guards.length === 0 && !another)
      add(node, [callee.origin.module, ...callee.origin.names].join("."));
    // The receiver is written a second time, which must add no line and no label.
    else if (!found.has(node) && /^[\w.*?[\]]+$/.test(file.text(object))) add(node, name.text, object);
  }
  return [...found.values()];
}

function analysedNode(code: Plan["code"], use: Use & { kind: "declaration" }): Expression | undefined {
  const { target, node } = use;
  // A bare `.name` takes its type from its context, which wrapping it would hide.
  if (use.isOptional || !node || lastNameOf(node) !== target.name || (node.kind === "access" && !node.object))
    return undefined;
  const { parent } = node;
  if (target.kind === "function") {
    const isCall = use.as === "call" && parent?.kind === "call";
    return isCall || (parent?.kind === "unary" && parent.operator === "&") ? parent : undefined;
  }
  const isAlias = code.resolver.of(target).some(({ kind }) => kind === "type" || kind === "function");
  // The `T` of `T{ ... }` cannot be wrapped, since Zig allows no parentheses there.
  const isInitialized = ancestorsOf(node).some(
    (each) => each.kind === "initializer" && each.start === node.start,
  );
  return use.as === "value" && target.kind === "constant" && !isAlias && !isInitialized ? node : undefined;
}
