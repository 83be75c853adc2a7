// Code in the API may name something that a consumer cannot have, in a branch that the consumer's compiler
// may never analyse. Usually the name leads to a stub, which fails only if it is reached. This file finds the
// uses that no stub can serve. Each of those expressions is itself replaced by a `@compileError`.
import type { Node } from "../../syntax/expressions.js";
import { type Container, type Declaration, isContainer, type Member } from "../../syntax/tree.js";
import { contains, nodeAt } from "../../syntax/walk.js";
import { nameOf } from "../markers/symbols.js";
import { canGoThroughAccessor, type Use } from "../uses/use.js";
import { reasonFor } from "./failure.js";
import { type Fault, faults } from "./faults.js";
import type { Graph, Requirement } from "./graph.js";
import type { Decision } from "./plan.js";

/** Where a use is written: its node, and the member of the plan that holds it. */
export function placeOf(
  subject: Declaration | Container,
  use: Use,
): { node: Node; holder: Member } | undefined {
  const holder = isContainer(subject)
    ? subject.members.find((member) => contains(member, use.at.start))
    : subject;
  return holder && { holder, node: ("node" in use && use.node) || nodeAt(holder, use.at.start) };
}

/**
 * The `unavailable` uses to add for one requirement. `allUses` has the uses of the same code in all its
 * roles.
 */
export function unavailableIn(
  { subject, dependencies }: Requirement,
  allUses: readonly Use[],
  decisions: ReadonlyMap<Declaration, Decision>,
  graph: Graph,
): Use[] {
  const found: Use[] = [];
  const add = (use: Use, message: string): void => {
    const node = placeOf(subject, use)?.node;
    if (node) found.push({ kind: "unavailable", node, message, at: use.at });
  };
  const addFault = (use: Use, { what }: Fault): void =>
    add(use, `this part of \`${nameOf(subject)}\` is not in this API: it ${what}`);

  for (const { use, fault } of dependencies?.faultyUses ?? []) addFault(use, fault);
  for (const { to, use } of dependencies?.edges ?? []) {
    if (!use || !graph.fails(to)) continue;
    const target = to.subject;
    if (isContainer(target)) {
      if (use.kind === "import") add(use, `\`${target.file.path}\` is not in this API: ${reasonFor(to)}`);
    } else if (use.kind === "root") {
      addFault(use, faults.root(use.at));
    } else if (target.kind === "variable" && decisions.get(target)?.kind === "bound") {
      // In the API the variable's name belongs to its accessor, which this code would mistake for the
      // variable.
      const goesThroughAccessor = allUses.some(
        (other) =>
          other.kind === "declaration" && other.at.start === use.at.start && canGoThroughAccessor(other),
      );
      if (!goesThroughAccessor) addFault(use, faults.variable(target.name));
    }
  }
  return found;
}
