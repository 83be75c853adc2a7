// Finds the carried functions that no consumer could ever compile, so that the plan can report them at once.
import type { Fn } from "../../syntax/tree.js";
import { isAlwaysAnalysed } from "../uses/analysis.js";
import type { Code } from "../uses/code.js";
import { certainCompileError } from "../uses/compile-time.js";
import type { Facts } from "./facts.js";
import { type Fault, faults, missingModule } from "./faults.js";

/** The fault that every use of the function would meet. Undefined if some use may compile. */
export function certainFailure(code: Code, facts: Facts, declaration: Fn): Fault | undefined {
  const compileError = certainCompileError(declaration);
  if (compileError) return faults.compileError(compileError);
  for (const use of code.uses(declaration, "definition")) {
    if (
      use.kind === "field" &&
      use.node.kind === "access" &&
      facts.sealed.get(use.field)?.crosses === "never"
    ) {
      if (isAlwaysAnalysed(use.node, declaration)) return faults.sealedFieldCannotCross(use.field, use.at);
    } else if (
      (use.kind === "import" || use.kind === "declaration") &&
      use.node &&
      facts.missingModules.size > 0
    ) {
      const [value, another] = code.resolver.of(use.node);
      const module = value?.kind === "foreign" && !another ? value.origin?.module : undefined;
      if (module !== undefined && facts.missingModules.has(module) && isAlwaysAnalysed(use.node, declaration))
        return faults.obstacle(missingModule(module));
    }
  }
  return undefined;
}
