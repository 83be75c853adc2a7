import type { Diagnostic } from "../base/diagnostic.js";
import type { ProbeInput } from "../emit/probe.js";
import type { Offers } from "../model/markers/offers.js";
import { noFacts } from "../model/plan/facts.js";
import { declarationsThatAre, makePlan, type Plan } from "../model/plan/plan.js";
import type { Code } from "../model/uses/code.js";
import type { Toolchain } from "./probe-run.js";
import { probe } from "./probe.js";

/** Plans, asks the compiler and plans again, for as long as its answers bring more functions into the API. */
export async function planWithCompiler(
  code: Code,
  offers: Offers,
  names: Omit<ProbeInput, "plan">,
  toolchain: Toolchain,
): Promise<{ plan: Plan; warnings: Diagnostic[] }> {
  const warnings: Diagnostic[] = [];
  let asked = makePlan(code, offers, noFacts, { ignoresDefaults: true });
  if (asked.refusals.length > 0) return { plan: makePlan(code, offers, noFacts), warnings };
  for (;;) {
    const { facts, warning } = await probe({ ...names, plan: asked }, toolchain);
    if (warning) warnings.push(warning);
    const plan = makePlan(code, offers, facts);
    if (!bindsMore(plan, asked)) return { plan, warnings };
    asked = plan;
  }
}

function bindsMore(plan: Plan, earlier: Plan): boolean {
  return declarationsThatAre(plan, "bound").some(
    (declaration) =>
      earlier.decisions.get(declaration)?.kind !== "bound" && !plan.facts.checked.has(declaration),
  );
}
