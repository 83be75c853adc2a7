// Says from the API's text whether a function pointer may cross between a consumer and the library. The
// answer errs towards yes.
import type { Node } from "../../syntax/expressions.js";
import { childrenWithoutBody, nodesIn } from "../../syntax/walk.js";
import { type Plan, usesInApi } from "./plan.js";

/** Any type of another module may hold a function pointer, so importing a module counts too. */
export function mayPassFunctions(plan: Plan): boolean {
  return (
    usesInApi(plan).some((use) => use.kind === "import" && use.target?.kind === "module") ||
    hasFunctionTypes(plan)
  );
}

/** Whether the API writes a function type, or a builtin such as `@TypeOf` that may give one. */
export function hasFunctionTypes({ decisions, containers }: Plan): boolean {
  const mayBeFunctionType = (node: Node): boolean =>
    node.kind === "function type" ||
    (node.kind === "builtin" && /^@(TypeOf|Fn|Type|typeInfo)$/.test(node.name));
  const hasFunctionType = (code: Node): boolean => nodesIn(code).some(mayBeFunctionType);
  for (const { fields } of containers.keys()) if ([...fields.values()].some(hasFunctionType)) return true;
  for (const [declaration, { kind }] of decisions) {
    if (kind === "left out" || (declaration.kind === "constant" && declaration.containers.length > 0))
      continue;
    if (
      (kind === "bound" || kind === "only in tests" ? childrenWithoutBody(declaration) : [declaration]).some(
        hasFunctionType,
      )
    )
      return true;
  }
  return false;
}
