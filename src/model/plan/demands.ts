// A marker demands that its declaration works. The graph lets a declaration pass if its fault is in code that
// the compiler may skip, and the consumer who reaches that code gets a compile error. For a marked
// declaration this file is stricter: if an ordinary use would reach the fault, the generator refuses.
import { append } from "../../base/collections.js";
import type { Resolver } from "../resolve/resolver.js";
import { isNormallyAnalysed } from "../uses/analysis.js";
import type { Use } from "../uses/use.js";
import type { Edge, Requirement } from "./graph.js";
import { placeOf } from "./unavailable.js";

/**
 * The demands that cannot be met, each with its chain to a fault. `met` has the requirements that the planner
 * reached and found to be met.
 */
export function unmetDemands(
  resolver: Resolver,
  demands: readonly Requirement[],
  met: ReadonlySet<Requirement>,
): Requirement[] {
  const isNormallyReached = ({ subject }: Requirement, use: Use | undefined): boolean => {
    const place = use && placeOf(subject, use);
    return !place || isNormallyAnalysed(resolver, place.node, place.holder);
  };
  /**
   * Maps a requirement to its failed form. That is a copy if the requirement is met, since the plan must not
   * change.
   */
  const failing = new Map<Requirement, Requirement>();
  const dependents = new Map<Requirement, [Requirement, Edge][]>();
  for (const requirement of met) {
    const { faultyUses = [], edges = [] } = requirement.dependencies ?? {};
    const fault = faultyUses.find(({ use }) => isNormallyReached(requirement, use))?.fault;
    if (fault) failing.set(requirement, { ...requirement, failure: { fault } });
    for (const edge of edges) {
      if (edge.strength !== "hard") continue;
      append(dependents, edge.to, [requirement, edge]);
      if (edge.to.failure) failing.set(edge.to, edge.to);
    }
  }
  for (const [requirement, failed] of failing) {
    for (const [dependent, edge] of dependents.get(requirement) ?? []) {
      if (!failed.failure || failing.has(dependent) || !isNormallyReached(dependent, edge.use)) continue;
      const failure = { fault: failed.failure.fault, through: { ...edge, to: failed } };
      failing.set(dependent, { ...dependent, failure });
    }
  }
  const unmet = demands.flatMap((demand) => (demand.failure ? demand : (failing.get(demand) ?? [])));
  return unmet.filter(
    ({ subject }, index) => unmet.findIndex((other) => other.subject === subject) === index,
  );
}
