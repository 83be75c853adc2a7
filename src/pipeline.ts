// The generator's passes, in order. Every command that generates goes through `translate`, which makes this file the
// place to start reading.
import { toBytes } from "./base/bytes.js";
import { type Diagnostic, refuseIfAny } from "./base/diagnostic.js";
import { ownModules } from "./disk/own-modules.js";
import { inputsOf, readLibrary } from "./disk/sources.js";
import { errorsOfOtherModules } from "./disk/module-errors.js";
import { listOfModules } from "./disk/module-list.js";
import { type Files, inFolder } from "./emit/files.js";
import { render, typesOnlyShims } from "./emit/index.js";
import { selfContained } from "./emit/self-contained.js";
import { ShimNames } from "./emit/shim-names.js";
import { currentWire, type Wire } from "./emit/wire.js";
import { cHeader } from "./header/index.js";
import { checkExactSymbols } from "./model/markers/exact-symbols.js";
import { applyMarks } from "./model/markers/marks.js";
import { Offers } from "./model/markers/offers.js";
import { Symbols } from "./model/markers/symbols.js";
import { FactsDraft, noFacts } from "./model/plan/facts.js";
import { checkInnerMarkers } from "./model/plan/inner-markers.js";
import { MovingState } from "./model/plan/moving-state.js";
import { checkSomethingIsOffered } from "./model/plan/nothing-offered.js";
import { makePlan, type Plan } from "./model/plan/plan.js";
import {
  checkAllocators,
  checkBreakpoints,
  mayStoreAnyerror,
  refuseStateMarkers,
} from "./model/plan/reloading.js";
import { AccessPaths } from "./model/resolve/access-paths.js";
import { Resolver } from "./model/resolve/resolver.js";
import { Code } from "./model/uses/code.js";
import type { Settings } from "./options.js";
import { planWithCompiler } from "./toolchain/infer.js";
import { checkModuleState } from "./toolchain/module-state.js";
import { Transcript } from "./toolchain/transcript.js";
import { firstWire } from "./wire1/index.js";

export interface Translation {
  readonly plan: Plan;
  readonly wire: Wire;
  readonly files: Files;
  /** The files that were read. */
  readonly inputs: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** Empty unless the translation is for the build helper. */
  readonly transcript: Transcript;
  readonly movingState: MovingState;
}

/** Every pass, from source to the contents of the output folder. Writes nothing, and throws a `Refusal`. */
export async function translate(
  settings: Settings,
  { isForHelper = false }: { isForHelper?: boolean } = {},
): Promise<Translation> {
  // Parse the root file and all that it imports.
  const library = await readLibrary(ownModules(settings));
  const markErrors = applyMarks(library, settings.marks);

  // Resolve names, and read the markers. A body is parsed when `code` is first asked what it uses.
  const resolver = new Resolver(library);
  const code = new Code(resolver);
  const offers = new Offers(resolver, settings.all, settings.wire !== 1);
  const paths = new AccessPaths(resolver);
  const symbols = new Symbols(toBytes(settings.name), library.root);
  const wire = settings.wire === 1 ? firstWire(code) : currentWire(settings.likeBuilds);
  const errors = [...library.errors, ...markErrors, ...offers.errors, ...checkExactSymbols(library, paths)];

  // Decide what becomes of each declaration.
  const transcript = new Transcript(library);
  const toolchain = isForHelper ? { ...settings, transcript } : settings;
  const { plan: planned, warnings: compilerWarnings } =
    settings.infer && errors.length === 0
      ? await planWithCompiler(code, offers, { paths, symbols, wire }, toolchain)
      : { plan: makePlan(code, offers, noFacts), warnings: [] };
  refuseIfAny([...errors, ...planned.refusals]);
  const plan = mayStoreAnyerror(planned)
    ? withErrors(planned, await errorsOfOtherModules(settings))
    : planned;

  // Check what can be judged only against the plan.
  const unmet = [
    ...checkInnerMarkers(plan),
    ...(settings.wire === 1 ? refuseStateMarkers(plan) : checkAllocators(plan)),
  ];
  refuseIfAny(unmet.filter(({ severity }) => severity === "error"));
  const movingState = new MovingState(plan);
  const warnings = [
    ...compilerWarnings,
    ...(unmet.length > 0 ? unmet : checkSomethingIsOffered(plan)),
    ...movingState.warnings(),
    ...(await checkModuleState(plan, settings)),
  ];

  // Write the API and the shims.
  const names = new ShimNames(plan, paths, symbols);
  let files = render(plan, paths, symbols, names, wire, settings.inline);
  if (isForHelper) warnings.push(...checkBreakpoints(plan, names.opened));
  files = new Map([...files, ...listOfModules(plan, settings)]);
  if (settings.cHeader) {
    const header = await cHeader({ plan, paths, symbols, wire }, settings);
    files = new Map([...files, ...header.files]);
    warnings.push(...header.warnings);
  }
  if (isForHelper && settings.wire !== 1)
    files = new Map([...files, ...inFolder("signatures", typesOnlyShims(plan, paths, symbols, wire, files))]);
  if (settings.selfContained) files = selfContained(files, library, settings);
  return { plan, wire, files, inputs: inputsOf(library), warnings, transcript, movingState };
}

function withErrors(plan: Plan, names: readonly string[]): Plan {
  const facts = new FactsDraft(plan.facts);
  for (const name of names) facts.errorNames.add(name);
  return { ...plan, facts };
}
