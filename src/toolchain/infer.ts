// The pipeline's entry to the probe. The plan decides what to ask the compiler, and the answers change the plan, so
// the two alternate until the plan is stable.
import { statSync } from "node:fs";
import { fromBytes } from "../base/bytes.js";
import { asWarning, type Diagnostic, problem, Refusal } from "../base/diagnostic.js";
import type { ProbeInput } from "../emit/probe.js";
import type { Offers } from "../model/markers/offers.js";
import { noFacts } from "../model/plan/facts.js";
import { checkMistakes } from "../model/plan/mistakes.js";
import { declarationsThatAre, makePlan, type Plan } from "../model/plan/plan.js";
import type { Code } from "../model/uses/code.js";
import { giveModules } from "./errors.js";
import { type Toolchain, useLlvm } from "./probe-run.js";
import { probe } from "./probe.js";

/** Plans, asks the compiler and plans again, for as long as its answers bring more functions into the API. */
export async function planWithCompiler(
  code: Code,
  offers: Offers,
  names: Omit<ProbeInput, "plan">,
  given: Toolchain,
): Promise<{ plan: Plan; warnings: Diagnostic[] }> {
  const warnings: Diagnostic[] = [];
  const toolchain = { ...given, fallback: { usesLlvm: false } };
  let asked = makePlan(code, offers, noFacts, { ignoresDefaults: true });
  if (asked.refusals.length > 0) return { plan: makePlan(code, offers, noFacts), warnings };
  for (;;) {
    const { facts, warning } = await probe({ ...names, plan: asked }, toolchain);
    if (warning) warnings.push(warning);
    const plan = makePlan(code, offers, facts);
    if (bindsMore(plan, asked)) {
      asked = plan;
      continue;
    }
    if (toolchain.fallback.usesLlvm) {
      const message = "the Zig compiler crashed while it analysed the library, and did not with LLVM";
      warnings.push(asWarning(problem("compiler-crashed", { message }, useLlvm)));
      if (toolchain.transcript) toolchain.transcript.isComplete = false;
    }
    const savedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return { plan, warnings: [...warnings, ...checkMissingModules(plan), ...checkMistakes(plan, savedAt)] };
  }
}

function bindsMore(plan: Plan, earlier: Plan): boolean {
  return declarationsThatAre(plan, "bound").some(
    (declaration) =>
      earlier.decisions.get(declaration)?.kind !== "bound" && !plan.facts.checked.has(declaration),
  );
}

/**
 * If no bound function is left, the user forgot a module, which is an error. If some are left, only dead code may
 * need the module, which gets a warning.
 */
function checkMissingModules(plan: Plan): Diagnostic[] {
  const names = [...plan.facts.missingModules].sort().map((name) => `\`${fromBytes(name)}\``);
  if (names.length === 0) return [];
  const message =
    `no module named ${names.join(" or ")} was given, ` +
    `so the functions that need ${names.length > 1 ? "one" : "it"} are left out`;
  if (declarationsThatAre(plan, "bound").length === 0)
    throw new Refusal([problem("probe-failed", { message }, giveModules)]);
  return [asWarning(problem("missing-module", { message }, giveModules))];
}
