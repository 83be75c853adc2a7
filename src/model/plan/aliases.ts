// A function or a constant has two addresses: the library has the original, and a consumer has a wrapper or a
// copy. Code that compares addresses would find them unequal. For an alias, the runtime swaps the consumer's
// address for the library's as it crosses, and the comparison works as it does in one program. This file
// chooses the aliases.
import type { Declaration } from "../../syntax/tree.js";
import { isModuleRoot } from "../load/library.js";
import { mustBeCarried } from "../markers/offers.js";
import type { AccessPaths } from "../resolve/access-paths.js";
import { mayPassFunctions } from "./callbacks.js";
import { declarationsThatAre, usesInApi, type Plan } from "./plan.js";

/**
 * The constants to ask the probe about. One becomes an alias if it is a vtable or its address is compared.
 */
export function aliasCandidates(plan: Plan, paths: AccessPaths): Declaration[] {
  const { taken, compared } = plan.code.addresses;
  // If a constant names a carried function, a consumer would keep running its own copy of the function after
  // the library had changed.
  const hasCarriedCode = (constant: Declaration): boolean =>
    plan.decisions
      .get(constant)
      ?.uses.some(
        (use) => use.kind === "declaration" && plan.decisions.get(use.target)?.kind === "carried",
      ) ?? false;
  // To name a private constant, the shims need a lowered copy of the library. That cost is paid only for a
  // constant whose address is compared.
  const isPublic = (constant: Declaration): boolean =>
    paths
      .to(constant)
      .every(({ start, steps }) => isModuleRoot(plan.library, start) && steps.every((step) => step.isPublic));
  // A compared constant need not be kept yet. If only a field's default uses it, it is kept after the probe
  // has said which defaults stay.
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
 * A sentinel is a function whose address is compared, or a compared constant whose address the API's own code
 * takes. A consumer may store a sentinel's address in memory where the runtime cannot swap it.
 */
export function sentinelsOf(plan: Plan): Declaration[] {
  const { compared } = plan.code.addresses;
  if (compared.size === 0) return [];
  const fields = [...plan.containers.keys()].flatMap((container) =>
    plan.offers.opaqueTypes.has(container) ? [] : [...container.fields.values()],
  );
  const uses = [...usesInApi(plan), ...fields.flatMap((field) => plan.code.uses(field, "definition"))];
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
