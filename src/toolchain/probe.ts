import { append, remember } from "../base/collections.js";
import { asWarning, type Diagnostic, problem, Refusal } from "../base/diagnostic.js";
import type { ProbeInput, Question } from "../emit/probe.js";
import { modulesOf } from "../model/load/imports.js";
import type { Library } from "../model/load/library.js";
import { aliasCandidates } from "../model/plan/aliases.js";
import { type Facts, FactsDraft } from "../model/plan/facts.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import { unmarkedVariables } from "../model/plan/reloading.js";
import { mayNeedSealing } from "../model/plan/sealing.js";
import { writtenScopes } from "../model/uses/log-scopes.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import { type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import { childrenWithoutBody, nodesIn } from "../syntax/walk.js";
import { NoCompiler } from "./compiler.js";
import { rootOfImport } from "./modules.js";
import { ProbeLoop, withoutCompiler } from "./probe-loop.js";
import type { Toolchain } from "./probe-run.js";
import { record, type TargetFindings } from "./record.js";
import { windowsOnly } from "./windows-only.js";

/** Asks the compiler what the text does not say. Returns the plan's facts together with the answers. */
export async function probe(
  subject: ProbeInput,
  toolchain: Toolchain,
): Promise<{ facts: Facts; warning?: Diagnostic }> {
  const { plan, paths } = subject;
  const bound = declarationsThatAre(plan, "bound");
  const sealable = bound.length > 0 ? mayNeedSealing(plan) : [];
  const isNeeded = sealable.length > 0 || bound.some(hasInferredErrors);
  const hasAnyerror = bound.some((declaration) =>
    plan.decisions.get(declaration)?.uses.some((use) => use.kind === "anyerror"),
  );
  const constants = bound.length > 0 && subject.wire.hasAliases ? aliasCandidates(plan, paths) : [];
  const isUseful =
    hasAnyerror ||
    constants.some((constant) => plan.code.addresses.compared.has(constant)) ||
    bound.some((declaration) => namesOtherModule(plan, declaration)) ||
    bound.some((declaration) => !hasMarker(declaration, "offer") || paths.isAlsoChosen(declaration));
  if (!isNeeded && !isUseful) return { facts: await askForAdvice(subject, toolchain, bound) };
  try {
    return { facts: await askAbout(subject, toolchain, bound, sealable, constants) };
  } catch (error) {
    if (!(error instanceof NoCompiler)) throw error;
    const message = `cannot run the Zig compiler \`${toolchain.zig}\` (${error.message})`;
    const fix = { message: "put `zig` on the path, or name it in the environment variable `ZIG`" };
    if (isNeeded) throw new Refusal([problem("no-compiler", { message }, fix, withoutCompiler)]);
    const warning = problem(
      "no-compiler",
      { message: `${message}, so the offered functions were not checked` },
      fix,
    );
    return { facts: plan.facts, warning: asWarning(warning) };
  }
}

/** The API does not depend on these answers, so a library that the compiler cannot analyse goes without them. */
async function askForAdvice(
  subject: ProbeInput,
  toolchain: Toolchain,
  bound: readonly Declaration[],
): Promise<Facts> {
  const { library, facts } = subject.plan;
  const modules = [...library.files.values()].flatMap(({ file }) => modulesOf(file));
  const mayLearn =
    unmarkedVariables(library).length > 0 ||
    writtenScopes(library).hasOthers ||
    modules.some((name) => name !== "apigen" && rootOfImport(toolchain, undefined, name) !== undefined);
  if (!mayLearn || !subject.wire.joinsProgram) return facts;
  try {
    const { logScopes, allocators } = await askAbout(subject, toolchain, bound, [], []);
    return Object.assign(new FactsDraft(facts), { logScopes, allocators });
  } catch (error) {
    if (error instanceof NoCompiler || error instanceof Refusal) return facts;
    throw error;
  }
}

async function askAbout(
  { plan, ...names }: ProbeInput,
  toolchain: Toolchain,
  bound: readonly Declaration[],
  sealable: readonly Container[],
  constants: readonly Declaration[],
): Promise<Facts> {
  // Each run's program is written with the answers so far.
  const facts = new FactsDraft(plan.facts);
  const subject = { ...names, plan: { ...plan, facts } };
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
  ): Promise<void> => {
    const questions = all.filter(
      ({ about }) => about.kind === "field" || !(target.failures.has(about) || facts.comptimeOnly.has(about)),
    );
    if (questions.length === 0 && target.platform) return;
    const answers = await new ProbeLoop(subject, toolchain, target.triple, mode, types).ask(questions);
    record(answers, target, facts, openSets);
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
  const everything = [
    ...each("survey", bound),
    ...each("check", bound),
    ...each("address", constants),
    ...each("variable", names.wire.joinsProgram ? unmarkedVariables(plan.library) : []),
    ...defaultsIn(sealable),
    ...inferred,
  ];
  await Promise.all(targets.map((target) => ask(target, "Debug", everything, sealable)));
  await Promise.all(
    targets.flatMap((target) => releaseModesFor(plan.library).map((mode) => ask(target, mode, inferred, []))),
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
  return facts;
}

const alwaysCrossing: ReadonlySet<string> = new Set(
  "std.mem.Allocator std.Io std.Io.Reader std.Io.Writer".split(" "),
);

/** Whether its signature has a type of `std` or another module, of which the text cannot tell if it crosses. */
function namesOtherModule({ code }: Plan, declaration: Declaration): boolean {
  return childrenWithoutBody(declaration)
    .flatMap((part) => nodesIn(part, (node) => node.kind !== "access"))
    .flatMap((node) => (node.kind === "access" || node.kind === "identifier" ? code.resolver.of(node) : []))
    .some(
      (value) =>
        value.kind === "foreign" &&
        value.origin &&
        !alwaysCrossing.has([value.origin.module, ...value.origin.names].join(".")),
    );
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

/**
 * The modes besides Debug in which an inferred error set may differ. `std` asks only whether a build is safe,
 * Debug or small, and ReleaseSmall answers each the other way. Code that can read the mode itself needs all three.
 */
function releaseModesFor({ files }: Library): string[] {
  const canReadMode = [...files.values()].some(({ file }) => modulesOf(file).some((name) => name !== "std"));
  return canReadMode ? ["ReleaseSafe", "ReleaseFast", "ReleaseSmall"] : ["ReleaseSmall"];
}
