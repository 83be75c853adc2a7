// Relates the compiler's errors to the library's declarations.
import { remember } from "../base/collections.js";
import type { Plan } from "../model/plan/plan.js";
import { type Container, containersIn, type Declaration, isContainer, type Member } from "../syntax/tree.js";
import { contains } from "../syntax/walk.js";
import type { ProbeError, Spot } from "./errors.js";

/** The innermost member around a spot, among those of the containers that have a name. */
export function memberAt({ library }: Plan, { file, offset }: Spot): Member | undefined {
  const top = library.files.get(file.path);
  const members = top ? containersIn(top).flatMap((container) => container.members) : [];
  return members.findLast((member) => contains(member, offset));
}

/** The declarations on the way to an error. A field stands for the constant that declares its container. */
export function declarationsOnWay(plan: Plan, { way }: ProbeError): Declaration[] {
  return way.flatMap(({ spot }) => {
    const member = spot && memberAt(plan, spot);
    return (member && ("isPublic" in member ? member : member.container.owner)) ?? [];
  });
}

/**
 * Returns a function that picks, for a declaration or type known to fail, the nearest error that its code leads to.
 * `errors` must not be empty.
 */
export function causeFinder(
  plan: Plan,
  errors: readonly ProbeError[],
): (failing: Declaration | Container) => ProbeError | undefined {
  if (errors.every(({ identity }) => identity === errors[0]?.identity)) return () => errors[0];
  const byHolder = new Map<Declaration | Container, ProbeError>();
  for (const error of errors.toSorted((a, b) => a.way.length - b.way.length)) {
    for (const { spot } of error.way) {
      const member = spot && memberAt(plan, spot);
      if (member) remember(byHolder, "isPublic" in member ? member : member.container, () => error);
    }
  }
  return (failing) => {
    const reached = new Set([failing]);
    for (const each of reached) {
      if (byHolder.has(each)) return byHolder.get(each);
      const parts = isContainer(each) ? [...each.fields.values()] : [each];
      for (const use of parts.flatMap((part) => [
        ...plan.code.uses(part, "declared type"),
        ...plan.code.uses(part, "definition"),
      ])) {
        if (use.kind === "declaration") reached.add(use.target);
        else if (use.kind === "type") reached.add(use.container);
      }
    }
    return errors[0];
  };
}
