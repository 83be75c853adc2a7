// Relates the compiler's errors to the library's declarations.
import type { Plan } from "../model/plan/plan.js";
import { containersIn, type Declaration } from "../syntax/tree.js";
import { contains } from "../syntax/walk.js";
import type { Place } from "./messages.js";
import type { ProbeError } from "./probe-run.js";

/** The innermost declaration of the library around a place. */
export function declarationAt({ library }: Plan, { path, line, column }: Place): Declaration | undefined {
  const top = library.files.get(path);
  if (!top) return undefined;
  const offset = top.file.source.offsetOf(line, column);
  return containersIn(top)
    .flatMap(({ declarations }) => [...declarations.values()])
    .findLast((declaration) => contains(declaration, offset));
}

/** Gives a declaration that is known to fail the error that its code leads to first. */
export function causeFinder(
  plan: Plan,
  errors: readonly ProbeError[],
): (failing: Declaration) => ProbeError | undefined {
  if (errors.every(({ message }) => message === errors[0]?.message)) return () => errors[0];
  const byHolder = new Map(errors.map((error) => [error.place && declarationAt(plan, error.place), error]));
  return (failing) => {
    const reached = new Set([failing]);
    for (const declaration of reached) {
      if (byHolder.has(declaration)) return byHolder.get(declaration);
      for (const use of plan.code.uses(declaration, "whole")) {
        if (use.kind === "declaration") reached.add(use.target);
        else if (use.kind === "type" && use.container.owner) reached.add(use.container.owner);
      }
    }
    return undefined;
  };
}
