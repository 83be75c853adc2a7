// A marker demands that its declaration works. So a refusal that every ordinary use would meet is not left to consumers.
import { append } from "../../base/collections.js";
import type { Resolver } from "../resolve/resolver.js";
import { isNormallyAnalysed } from "../uses/analysis.js";
import type { Use } from "../uses/use.js";
import type { Edge, Requirement } from "./graph.js";
import { placeOf } from "./unavailable.js";

/** The demands that cannot be met, each with its chain to a fault. `met` has all that the others lead to. */
export function unmetDemands(
  resolver: Resolver,
  demands: readonly Requirement[],
  met: ReadonlySet<Requirement>,
): Requirement[] {
  const isNormal = ({ subject }: Requirement, use: Use | undefined): boolean => {
    const place = use && placeOf(subject, use);
    return !place || isNormallyAnalysed(resolver, place.node, place.holder);
  };
  /** A requirement that is met stays so in the plan. It fails here as a copy. */
  const failing = new Map<Requirement, Requirement>();
  const dependents = new Map<Requirement, [Requirement, Edge][]>();
  for (const requirement of met) {
    const { faultyUses = [], edges = [] } = requirement.dependencies ?? {};
    const fault = faultyUses.find(({ use }) => isNormal(requirement, use))?.fault;
    if (fault) failing.set(requirement, { ...requirement, failure: { fault } });
    for (const edge of edges) {
      if (edge.strength !== "hard") continue;
      append(dependents, edge.to, [requirement, edge]);
      if (edge.to.failure) failing.set(edge.to, edge.to);
    }
  }
  for (const [requirement, failed] of failing) {
    for (const [dependent, edge] of dependents.get(requirement) ?? []) {
      if (!failed.failure || failing.has(dependent) || !isNormal(dependent, edge.use)) continue;
      const failure = { fault: failed.failure.fault, through: { ...edge, to: failed } };
      failing.set(dependent, { ...dependent, failure });
    }
  }
  const unmet = demands.flatMap((demand) => (demand.failure ? demand : (failing.get(demand) ?? [])));
  return unmet.filter(
    ({ subject }, index) => unmet.findIndex((other) => other.subject === subject) === index,
  );
}
