// A consumer has a wrapper for a function, and its own copy of a constant. An alias is one whose address the runtime
// swaps for the library's as it crosses, so that comparing the two gives what it would in one program.
import type { Declaration } from "../../syntax/tree.js";
import { isModuleRoot } from "../load/library.js";
import { mustBeCarried } from "../markers/offers.js";
import type { AccessPaths } from "../resolve/access-paths.js";
import { mayPassFunctions } from "./callbacks.js";
import { declarationsThatAre, usesInApi, type Plan } from "./plan.js";

/** The constants that are aliases if the compiler finds them to be vtables, or if their address is compared. */
export function aliasCandidates(plan: Plan, paths: AccessPaths): Declaration[] {
  const { taken, compared } = plan.code.addresses;
  // The consumer would go on running its own copy of such a function after the library had changed.
  const hasCarriedCode = (constant: Declaration): boolean =>
    plan.decisions
      .get(constant)
      ?.uses.some(
        (use) => use.kind === "declaration" && plan.decisions.get(use.target)?.kind === "carried",
      ) ?? false;
  // Naming a private one takes a lowered copy of the library, which only a comparison is worth.
  const isPublic = (constant: Declaration): boolean =>
    paths
      .to(constant)
      .every(({ start, steps }) => isModuleRoot(plan.library, start) && steps.every((step) => step.isPublic));
  // What only a field's default needs is not kept until the compiler has said which defaults stay.
  return [...taken].filter(
    (constant) =>
      constant.kind === "constant" &&
      plan.containers.has(constant.container) &&
      (compared.has(constant) ||
        (plan.decisions.get(constant)?.kind === "kept" && isPublic(constant) && !hasCarriedCode(constant))),
  );
}

export function aliasesOf(plan: Plan): Declaration[] {
  const { code, facts, decisions } = plan;
  const { taken, compared } = code.addresses;
  const functions = (mayPassFunctions(plan) ? declarationsThatAre(plan, "bound") : []).filter(
    (declaration) =>
      declaration.kind === "function" && taken.has(declaration) && !facts.failingTargets.has(declaration),
  );
  const constants = [...facts.pointees].flatMap(([constant, { isVTable }]) =>
    decisions.get(constant)?.kind === "kept" && (isVTable || compared.has(constant)) ? constant : [],
  );
  return [...functions, ...constants];
}

/**
 * The compared constants whose address the API's own code takes, and the compared functions. A consumer may store such an
 * address where no swap can reach it.
 */
export function sentinelsOf(plan: Plan): Declaration[] {
  const { compared } = plan.code.addresses;
  if (compared.size === 0) return [];
  const fields = [...plan.containers.keys()].flatMap((container) =>
    plan.offers.opaqueTypes.has(container) ? [] : [...container.fields.values()],
  );
  const uses = [...usesInApi(plan), ...fields.flatMap((field) => plan.code.uses(field, "whole"))];
  const addressed = uses.flatMap((use) => {
    const parent = use.kind === "declaration" ? use.node?.parent : undefined;
    return use.kind === "declaration" && parent?.kind === "unary" && parent.operator === "&"
      ? use.target
      : [];
  });
  return [...compared].filter((each) =>
    each.kind === "function"
      ? !mustBeCarried(each) && !plan.facts.obstacles.has(each) && plan.containers.has(each.container)
      : each.kind === "constant" && addressed.includes(each),
  );
}
