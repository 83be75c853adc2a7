import type { Plan } from "./plan.js";

export interface Summary {
  /** Functions and variables that consumers reach in the shared library. */
  readonly bound: number;
  /** Offered functions whose bodies are copied into the API. */
  readonly carried: number;
  /** Declarations that would be offered but cannot be. Using one is a compile error with the reason. */
  readonly leftOut: number;
}

export function summarize({ decisions, offers }: Plan): Summary {
  let [bound, carried, leftOut] = [0, 0, 0];
  for (const [declaration, decision] of decisions) {
    if (decision.kind === "bound") bound++;
    else if (decision.kind === "carried" && offers.isOffered(declaration)) carried++;
    else if (decision.kind === "left out" && decision.isOffered) leftOut++;
  }
  return { bound, carried, leftOut };
}
