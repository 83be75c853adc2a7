import { toBytes } from "./base/bytes.js";
import { type Diagnostic, refuseIfAny } from "./base/diagnostic.js";
import { inputsOf, readLibrary } from "./disk/sources.js";
import type { Files } from "./emit/files.js";
import { render } from "./emit/index.js";
import { currentWire, type Wire } from "./emit/wire.js";
import { checkSymbols } from "./model/checks.js";
import { Code } from "./model/uses/code.js";
import { Facts } from "./model/facts.js";
import { checkInnerMarkers } from "./model/inner-markers.js";
import { Resolver } from "./model/resolve/resolver.js";
import { Offers } from "./model/offers.js";
import { makePlan, type Plan, withFate } from "./model/plan.js";
import { Routes } from "./model/routes.js";
import { Symbols } from "./model/symbols.js";
import type { Settings } from "./options.js";
import { checkModuleState } from "./toolchain/module-state.js";
import { probe } from "./toolchain/probe.js";
import { firstWire } from "./wire1/index.js";

export interface Translation {
  readonly plan: Plan;
  readonly wire: Wire;
  readonly files: Files;
  /** The files that were read. */
  readonly inputs: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Every pass, from source to the contents of the output folder. Writes nothing, and throws a `Refusal`. */
export async function translate(settings: Settings): Promise<Translation> {
  const errors: Diagnostic[] = [];
  const warnings: Diagnostic[] = [];

  // Parse.
  const library = await readLibrary(settings.root, errors);

  // Resolve names and markers.
  const names = new Resolver(library);
  const code = new Code(names);
  const offers = new Offers(names, settings.all, errors);
  const routes = new Routes(names);
  const symbols = new Symbols(toBytes(settings.name), library.root);
  const wire = settings.wire === 1 ? firstWire(code) : currentWire;
  checkSymbols(library, routes, errors);

  // Ask the compiler. Its answers can bring more functions into the API, to be asked about in turn.
  const facts = new Facts();
  const decide = (): Plan => makePlan(code, offers, facts);
  let plan = settings.infer ? makePlan(code, offers, facts, { ignoresDefaults: true }) : decide();
  if (settings.infer && errors.length + plan.refusals.length === 0) {
    for (let asked: Plan | undefined = plan; asked; asked = bindsMore(plan, asked) ? plan : undefined) {
      await probe({ plan: asked, routes, symbols, wire }, settings, warnings);
      plan = decide();
    }
  } else if (settings.infer) plan = decide();
  refuseIfAny([...errors, ...plan.refusals]);
  const unmet = checkInnerMarkers(plan);
  refuseIfAny(unmet.filter(({ severity }) => severity === "error"));
  warnings.push(...unmet, ...(await checkModuleState(plan, settings)));

  // Lower and render.
  const files = render(plan, routes, symbols, wire, settings.inline);
  return { plan, wire, files, inputs: inputsOf(settings.root, library), warnings };
}

function bindsMore(plan: Plan, earlier: Plan): boolean {
  return withFate(plan, "bound").some(
    (declaration) => earlier.fates.get(declaration)?.kind !== "bound" && !plan.facts.checked.has(declaration),
  );
}
