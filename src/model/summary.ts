import type { Plan } from "./plan.js";

export interface Summary {
  /** Functions and variables that consumers reach in the shared library. */
  readonly bound: number;
  /** Offered functions whose bodies are copied into the API. */
  readonly carried: number;
  /** Declarations that would be offered but cannot be. Using one is a compile error with the reason. */
  readonly leftOut: number;
}

export function summarize({ fates, offers }: Plan): Summary {
  let [bound, carried, leftOut] = [0, 0, 0];
  for (const [declaration, fate] of fates) {
    if (fate.kind === "bound") bound++;
    else if (fate.kind === "carried" && offers.isOffered(declaration)) carried++;
    else if (fate.kind === "left out" && fate.isOffered) leftOut++;
  }
  return { bound, carried, leftOut };
}
