// Counts what a plan binds, carries and leaves out, for the report at the end of a run.
import { fromBytes } from "../../base/bytes.js";
import { append } from "../../base/collections.js";
import type { Declaration } from "../../syntax/tree.js";
import { placeIn } from "../markers/symbols.js";
import { declarationsThatAre, isPrivateState, type Plan } from "./plan.js";

export interface Summary {
  /** Functions and variables that consumers reach in the shared library. */
  readonly bound: number;
  /** Offered functions whose bodies are copied into the API. */
  readonly carried: number;
  /** Declarations that would be offered but cannot be. Using one is a compile error with the reason. */
  readonly leftOut: number;
  /** How many of the bound and carried declarations work only between like builds. Absent if none. */
  readonly needLikeBuilds?: number;
}

export function summarize(plan: Plan): Summary {
  const alike = needingLikeBuilds(plan);
  let [bound, carried, leftOut, needLikeBuilds] = [0, 0, 0, 0];
  for (const [declaration, { kind, isOffered, runsInTests }] of plan.decisions) {
    const isBound = kind === "bound" && !isPrivateState(plan, declaration);
    const isCarried = (kind === "carried" || runsInTests) && plan.offers.isOffered(declaration);
    bound += Number(isBound);
    carried += Number(isCarried);
    leftOut += Number((kind === "left out" || kind === "only in tests") && isOffered && !runsInTests);
    needLikeBuilds += Number((isBound || isCarried) && alike.has(declaration));
  }
  return { bound, carried, leftOut, ...(needLikeBuilds > 0 ? { needLikeBuilds } : {}) };
}

export const onlyInTests = "it compiles only in a test, so only `static_api` has it";

/** One line for each declaration that `Summary.leftOut` counts. */
export function listLeftOut(plan: Plan): string[] {
  const all = [...declarationsThatAre(plan, "left out"), ...declarationsThatAre(plan, "only in tests")];
  return all.flatMap((declaration) => {
    const { isOffered, runsInTests, reason = onlyInTests } = plan.decisions.get(declaration) ?? {};
    return isOffered && !runsInTests ? fromBytes(`\`${placeIn(plan.library, declaration)}\`: ${reason}`) : [];
  });
}

/**
 * The declarations that work only between like builds. A carried function is one if it uses another at run
 * time, or uses a sealed field that crosses only between like builds.
 */
export function needingLikeBuilds({ decisions, facts }: Plan): Set<Declaration> {
  const found = new Set(facts.needLikeBuilds);
  const users = new Map<Declaration, Declaration[]>();
  for (const [declaration, { kind, uses }] of decisions) {
    for (const use of kind === "carried" ? uses : []) {
      if (use.kind === "field" && facts.sealed.get(use.field)?.crosses === "alike") found.add(declaration);
      else if (use.kind === "declaration" && !use.isComptime) append(users, use.target, declaration);
    }
  }
  for (const declaration of found) for (const user of users.get(declaration) ?? []) found.add(user);
  return found;
}
