import type { Node } from "../../syntax/expressions.js";
import { childrenWithoutBody, nodesIn } from "../../syntax/walk.js";
import { type Plan, usesInApi } from "./plan.js";

/** Whether the API has a type that may be or hold a function pointer: one of its own, or any of another module. */
export function mayPassFunctions(plan: Plan): boolean {
  return (
    usesInApi(plan).some((use) => use.kind === "import" && use.target?.kind === "module") ||
    hasFunctionTypes(plan)
  );
}

/** A builtin such as `@TypeOf` may give one too. */
export function hasFunctionTypes({ decisions, containers }: Plan): boolean {
  const mayBeOne = (node: Node): boolean =>
    node.kind === "function type" ||
    (node.kind === "builtin" && /^@(TypeOf|Fn|Type|typeInfo)$/.test(node.name));
  const hasOne = (code: Node): boolean => nodesIn(code).some(mayBeOne);
  for (const { fields } of containers.keys()) if ([...fields.values()].some(hasOne)) return true;
  for (const [declaration, { kind }] of decisions) {
    if (kind === "left out" || (declaration.kind === "constant" && declaration.containers.length > 0))
      continue;
    if (
      (kind === "bound" || kind === "only in tests" ? childrenWithoutBody(declaration) : [declaration]).some(
        hasOne,
      )
    )
      return true;
  }
  return false;
}
