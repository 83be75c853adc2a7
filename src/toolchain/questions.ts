// Which questions the compiler is asked, for which targets and modes, and in what order.
import { append, remember } from "../base/collections.js";
import type { ProbeInput, Question } from "../emit/probe.js";
import { modulesOf } from "../model/load/imports.js";
import type { Library } from "../model/load/library.js";
import { type Facts, FactsDraft } from "../model/plan/facts.js";
import { unmarkedVariables } from "../model/plan/reloading.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import { type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import { rootOfImport } from "./modules.js";
import { ProbeLoop, type Scope } from "./probe-loop.js";
import type { Toolchain } from "./probe-run.js";
import { record, type TargetFindings } from "./record.js";
import { modeReaders, releaseModes } from "./release-modes.js";
import { isLarge } from "./short-cuts.js";
import { windowsOnly } from "./windows-only.js";
import { TemporaryWorkspaces } from "./workspaces.js";

export async function askAbout(
  subject: ProbeInput,
  toolchain: Toolchain,
  bound: readonly Declaration[],
  sealable: readonly Container[],
  constants: readonly Declaration[],
): Promise<Facts> {
  const workspaces = new TemporaryWorkspaces();
  try {
    return await askEach(subject, { ...toolchain, workspaces }, bound, sealable, constants);
  } finally {
    workspaces.close();
  }
}

async function askEach(
  { plan, ...names }: ProbeInput,
  toolchain: Toolchain,
  bound: readonly Declaration[],
  sealable: readonly Container[],
  constants: readonly Declaration[],
): Promise<Facts> {
  // Each run's program is written with the answers so far.
  const facts = new FactsDraft(plan.facts);
  const subject = { ...names, plan: { ...plan, facts } };
  const { transcript } = toolchain;
  const triples = toolchain.targets.length > 0 ? toolchain.targets : [undefined];
  const targets = triples.map((triple): TargetFindings => ({
    triple,
    failures: new Map(),
    pointees: new Map(),
  }));
  const openSets = new Set<Fn>();
  const each = (
    ask: "survey" | "errors" | "check" | "address" | "variable",
    list: readonly Declaration[],
  ): Question[] => list.map((about) => ({ ask, about }));
  const ask = async (
    target: TargetFindings,
    mode: string,
    all: readonly Question[],
    types: readonly Container[],
    scope: Scope = "everything",
  ): Promise<void> => {
    const questions = all.filter(
      ({ about }) => about.kind === "field" || !(target.failures.has(about) || facts.comptimeOnly.has(about)),
    );
    if (questions.length === 0 && target.platform) return;
    const loop = new ProbeLoop(subject, toolchain, target.triple, mode, types, scope);
    for (const answers of await loop.ask(questions)) {
      record(answers, target, facts, openSets);
      transcript?.note(target.triple, mode, scope !== "error sets", answers);
    }
  };

  // A function that cannot link must not get fields sealed, so those are dropped first.
  const unmarked = bound.filter((declaration) => !hasMarker(declaration, "offer"));
  const elsewhere = targets.filter(({ triple }) => !isWindows(triple));
  for (const [declaration, obstacle] of await windowsOnly(
    subject,
    toolchain,
    elsewhere.length > 0 ? unmarked : [],
  ))
    for (const { failures } of elsewhere) failures.set(declaration, obstacle);

  const inferred = each("errors", bound.filter(hasInferredErrors));
  const aboutTypes = [
    ...each("check", bound),
    ...each("address", constants),
    ...each("variable", names.wire.joinsProgram ? unmarkedVariables(plan.library) : []),
    ...defaultsIn(sealable),
  ];
  // Each broken function that is found has the types checked again, so where some are expected they are found first.
  const findsBrokenFirst = isLarge(bound) && importsUnknownModule(plan.library, toolchain);
  await Promise.all(
    targets.map(async (target) => {
      if (!findsBrokenFirst)
        return ask(target, "Debug", [...each("survey", bound), ...aboutTypes, ...inferred], sealable);
      await ask(target, "Debug", [...each("survey", bound), ...inferred], [], "what is broken");
      await ask(target, "Debug", aboutTypes, sealable);
    }),
  );
  const readers = modeReaders(plan.library, facts.missingModules);
  const modes = releaseModes(bound.filter(hasInferredErrors), readers);
  const releaseScope = isLarge(bound) ? "error sets" : "everything";
  await Promise.all(
    targets.flatMap((target) =>
      modes.map(([mode, functions]) => ask(target, mode, each("errors", functions), [], releaseScope)),
    ),
  );

  for (const [constant, pointee] of targets[0]?.pointees ?? [])
    if (targets.every(({ pointees }) => pointees.has(constant))) facts.pointees.set(constant, pointee);
  for (const declaration of openSets) facts.errorSets.delete(declaration);
  for (const declaration of bound) {
    facts.checked.add(declaration);
    const failing = targets.filter((target) => target.failures.has(declaration));
    const obstacle = failing.length === targets.length ? failing[0]?.failures.get(declaration) : undefined;
    if (obstacle) facts.obstacles.set(declaration, obstacle);
    else
      for (const { platform } of failing) if (platform) append(facts.failingTargets, declaration, platform);
    // A branch that no target takes has no known errors, and is compiled by nobody.
    if (hasInferredErrors(declaration) && !openSets.has(declaration))
      remember(facts.errorSets, declaration, () => new Set());
  }
  if (transcript) {
    Object.assign(transcript, { subject, modeReaders: readers });
    for (const declaration of bound) transcript.asked.set(declaration, "survey");
    for (const constant of constants) transcript.asked.set(constant, "address");
    for (const { failures } of targets)
      for (const [declaration, { id }] of failures)
        if (id !== "cannot-cross") transcript.failing.add(declaration);
  }
  return facts;
}

function importsUnknownModule({ files }: Library, toolchain: Toolchain): boolean {
  const isKnown = (name: string): boolean =>
    ["std", "builtin", "root", "apigen", toolchain.name].includes(name) ||
    rootOfImport(toolchain, undefined, name) !== undefined;
  return [...files.values()].some(({ file }) => !modulesOf(file).every(isKnown));
}

function isWindows(triple: string | undefined): boolean {
  const system = triple?.split("-")[1] ?? "native";
  return system === "native" ? process.platform === "win32" : /^(windows|uefi)\b/.test(system);
}

function defaultsIn(sealable: readonly Container[]): Question[] {
  return sealable.flatMap(({ fields }) =>
    [...fields.values()]
      .filter(({ type, value }) => type && value && !isNamed(value, "undefined"))
      .map((about): Question => ({ ask: "default", about })),
  );
}
