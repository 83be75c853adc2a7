import { fromBytes } from "../base/bytes.js";
import { append, remember } from "../base/collections.js";
import { type Diagnostic, problem, Refusal } from "../base/diagnostic.js";
import type { Question, Subject } from "../emit/probe.js";
import type { Facts, Obstacle, Platform } from "../model/facts.js";
import { modulesOf } from "../model/imports.js";
import type { Library } from "../model/library.js";
import { withFate } from "../model/plan.js";
import { mayNeedSealing } from "../model/sealing.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import { type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import { NoCompiler } from "./compiler.js";
import { type Answers, Interview, withoutCompiler } from "./interview.js";
import type { Toolchain } from "./probe-run.js";
import { windowsOnly } from "./windows-only.js";

/** Asks the compiler what the text does not say, and adds the answers to the plan's facts. */
export async function probe(subject: Subject, toolchain: Toolchain, warnings: Diagnostic[]): Promise<void> {
  const { plan, routes } = subject;
  const bound = withFate(plan, "bound");
  const sealable = bound.length > 0 ? mayNeedSealing(plan) : [];
  const isNeeded = sealable.length > 0 || bound.some(hasInferredErrors);
  const hasAnyerror = bound.some((declaration) =>
    plan.fates.get(declaration)?.uses.some((use) => use.kind === "anyerror"),
  );
  const isUseful =
    hasAnyerror ||
    bound.some((declaration) => !hasMarker(declaration, "offer") || routes.isAlsoChosen(declaration));
  if (!isNeeded && !isUseful) return;
  try {
    await askAbout(subject, toolchain, bound, sealable);
  } catch (error) {
    if (!(error instanceof NoCompiler)) throw error;
    const message = `cannot run the Zig compiler \`${toolchain.zig}\` (${error.message})`;
    const fix = { message: "put `zig` on the path, or name it in the environment variable `ZIG`" };
    if (isNeeded) throw new Refusal([problem("no-compiler", { message }, fix, withoutCompiler)]);
    warnings.push({
      ...problem("no-compiler", { message: `${message}, so the offered functions were not checked` }, fix),
      severity: "warning",
    });
  }
}

/** What has been learnt for one target. */
interface Machine {
  readonly triple: string | undefined;
  platform?: Platform;
  readonly failures: Map<Declaration, Obstacle>;
}

async function askAbout(
  subject: Subject,
  toolchain: Toolchain,
  bound: readonly Declaration[],
  sealable: readonly Container[],
): Promise<void> {
  const { facts, library } = subject.plan;
  const triples = toolchain.targets.length > 0 ? toolchain.targets : [undefined];
  const machines = triples.map((triple): Machine => ({ triple, failures: new Map() }));
  const openSets = new Set<Fn>();
  const each = (ask: "survey" | "errors" | "check", list: readonly Declaration[]): Question[] =>
    list.map((about) => ({ ask, about }));
  const ask = async (
    machine: Machine,
    mode: string,
    all: readonly Question[],
    types: readonly Container[],
  ): Promise<void> => {
    const questions = all.filter(
      ({ about }) =>
        about.kind === "field" || !(machine.failures.has(about) || facts.comptimeOnly.has(about)),
    );
    if (questions.length === 0 && machine.platform) return;
    const answers = await new Interview(subject, toolchain, machine.triple, mode, types).ask(questions);
    record(answers, machine, facts, openSets);
  };

  // A function that cannot link must not get fields sealed, so those are dropped first.
  const unmarked = bound.filter((declaration) => !hasMarker(declaration, "offer"));
  const elsewhere = machines.filter(({ triple }) => !isWindows(triple));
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
    ...defaultsIn(sealable),
    ...inferred,
  ];
  await Promise.all(machines.map((machine) => ask(machine, "Debug", everything, sealable)));
  await Promise.all(
    machines.flatMap((machine) => releaseModesFor(library).map((mode) => ask(machine, mode, inferred, []))),
  );

  for (const declaration of openSets) facts.errorSets.delete(declaration);
  for (const declaration of bound) {
    facts.checked.add(declaration);
    const failing = machines.filter((machine) => machine.failures.has(declaration));
    const obstacle = failing.length === machines.length ? failing[0]?.failures.get(declaration) : undefined;
    if (obstacle) facts.obstacles.set(declaration, obstacle);
    else
      for (const { platform } of failing) if (platform) append(facts.failingTargets, declaration, platform);
    // A branch that no target takes has no known errors, and is compiled by nobody.
    if (hasInferredErrors(declaration) && !openSets.has(declaration))
      remember(facts.errorSets, declaration, () => new Set());
  }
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

function record(
  { questions, reports, sealable, failures }: Answers,
  machine: Machine,
  facts: Facts,
  openSets: Set<Fn>,
): void {
  for (const [declaration, { message, text }] of failures) {
    // The numbers in compiler-made names would churn in a review.
    const reason = message.replace(/__(anon|struct|enum|union|opaque)_\d+/g, "");
    remember(
      machine.failures,
      declaration,
      () => ({ id: "does-not-compile", reason, output: fromBytes(text) }) as const,
    );
  }
  const portable = new Set(
    reports.filter(({ kind }) => kind === "portable").map(({ subject }) => questions[subject]?.about),
  );
  for (const { kind, subject, words } of reports) {
    const about = questions[subject]?.about;
    const isOpen = words[0] === "%any";
    if (kind === "names" || kind === "errors") {
      facts.reachesAnyerror ||= isOpen;
      for (const name of isOpen ? [] : words) facts.errorNames.add(name);
    }
    if (kind === "target") machine.platform = { architecture: words[0] ?? "", os: words[1] ?? "" };
    else if (kind === "sealed") {
      const field = sealable[subject]?.fields.get(words[0] ?? "");
      if (field)
        facts.sealed.set(field, { keepsDefault: portable.has(field), isStream: words[1] === "stream" });
      if (field && words.includes("wire2", 1)) facts.symbolVersions.set(field, 2);
    } else if (kind === "wire") {
      for (const { about } of words.flatMap((id) => questions[Number(id)] ?? []))
        facts.symbolVersions.set(about, Math.max(subject, facts.symbolVersions.get(about) ?? 1));
    } else if (!about || about.kind === "field") continue;
    else if (kind === "comptime") facts.comptimeOnly.add(about);
    else if (kind === "fault") machine.failures.set(about, { id: "cannot-cross", reason: words[0] ?? "" });
    else if (kind === "errors" && about.kind === "function") {
      const set = remember(facts.errorSets, about, () => new Set());
      if (isOpen) openSets.add(about);
      else for (const name of words) set.add(name);
    }
  }
}
