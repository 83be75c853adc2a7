import { fromBytes } from "../base/bytes.js";
import { append, remember } from "../base/collections.js";
import { type Diagnostic, problem, Refusal } from "../base/diagnostic.js";
import { probeProgram, type Question } from "../emit/probe.js";
import type { Obstacle, Platform } from "../model/facts.js";
import { hasInferredErrors } from "../model/offers.js";
import { type Plan, withFate } from "../model/plan.js";
import type { Routes } from "../model/routes.js";
import { mayNeedSealing } from "../model/sealing.js";
import type { Symbols } from "../model/symbols.js";
import { type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import { NoCompiler } from "./compiler.js";
import type { CompileError, Report } from "./messages.js";
import { type Outcome, runProbe, type Toolchain } from "./probe-run.js";
import { windowsOnly } from "./windows-only.js";

const withoutCompiler = {
  message:
    "pass `--no-infer` to run no compiler: inferred error sets then become `anyerror`, and no field is sealed",
};

/** Errors in how the probe was called, which say nothing about the function that met them. */
const setupErrors = /no module named|C import failed|libc headers not available/;

/** Asks the compiler what the text does not say, and adds the answers to the plan's facts. */
export async function probe(
  plan: Plan,
  routes: Routes,
  symbols: Symbols,
  toolchain: Toolchain,
  warnings: Diagnostic[],
): Promise<void> {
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
    await new Probe(plan, routes, symbols, toolchain, bound, sealable).run();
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

/** One target's share of the work. */
interface Machine {
  readonly triple: string | undefined;
  platform?: Platform;
  readonly failures: Map<Declaration, Obstacle>;
}

interface Blamed extends CompileError {
  readonly subject?: Question | Container;
}

class Probe {
  private readonly sealable: (Container | undefined)[];
  private readonly shared = new Set<number>();
  private readonly openSets = new Set<Fn>();

  constructor(
    private readonly plan: Plan,
    private readonly routes: Routes,
    private readonly symbols: Symbols,
    private readonly toolchain: Toolchain,
    private readonly bound: readonly Declaration[],
    sealable: readonly Container[],
  ) {
    this.sealable = [...sealable];
  }

  /** Debug goes first: which types are shared must be known before any can be sealed or refused. */
  async run(): Promise<void> {
    const { facts } = this.plan;
    const triples = this.toolchain.targets.length > 0 ? this.toolchain.targets : [undefined];
    const machines = triples.map((triple): Machine => ({ triple, failures: new Map() }));
    const inferred = this.bound
      .filter(hasInferredErrors)
      .map((about): Question => ({ ask: "errors", about }));
    const each = (ask: "survey" | "check"): Question[] => this.bound.map((about) => ({ ask, about }));
    const defaults = this.sealable.flatMap((container) =>
      [...(container?.fields.values() ?? [])].flatMap((about): Question[] => {
        const { tokens } = about.container;
        return about.value && about.type && tokens.slice(about.value) !== "undefined"
          ? [{ ask: "default", about }]
          : [];
      }),
    );

    await Promise.all(
      machines.map((machine) => this.ask(machine, "Debug", [...each("survey"), ...inferred])),
    );
    await this.dropWindowsOnly(
      machines.filter(({ platform }) => !/^(windows|uefi)$/.test(platform?.os ?? "")),
    );
    await Promise.all(
      machines.flatMap((machine) => [
        this.ask(machine, "ReleaseSafe", [...each("check"), ...defaults, ...inferred]),
        ...(inferred.length > 0 ? ["ReleaseFast", "ReleaseSmall"] : []).map((mode) =>
          this.ask(machine, mode, inferred),
        ),
      ]),
    );

    for (const declaration of this.openSets) facts.errorSets.delete(declaration);
    for (const declaration of this.bound) {
      facts.checked.add(declaration);
      const failing = machines.filter((machine) => machine.failures.has(declaration));
      const obstacle = failing.length === machines.length ? failing[0]?.failures.get(declaration) : undefined;
      if (obstacle) facts.obstacles.set(declaration, obstacle);
      else
        for (const { platform } of failing) if (platform) append(facts.failingTargets, declaration, platform);
      // A branch that no target takes has no known errors, and is compiled by nobody.
      if (hasInferredErrors(declaration) && !this.openSets.has(declaration))
        remember(facts.errorSets, declaration, () => new Set());
    }
  }

  /** A marker is taken at its word, since the library may be meant for a target that was not named. */
  private async dropWindowsOnly(machines: readonly Machine[]): Promise<void> {
    const { plan, routes, symbols, toolchain } = this;
    const candidates = this.bound.filter(
      (declaration) =>
        !hasMarker(declaration, "offer") && machines.some(({ failures }) => !failures.has(declaration)),
    );
    for (const [declaration, obstacle] of await windowsOnly(plan, routes, symbols, toolchain, candidates))
      for (const { failures } of machines) remember(failures, declaration, () => obstacle);
  }

  /** The compiler reports a broken function once, however many need it, so this repeats until none is left. */
  private async ask(machine: Machine, mode: string, all: readonly Question[]): Promise<void> {
    const dropped = new Set<Question>();
    for (;;) {
      const questions = all.filter((question) => {
        const { about } = question;
        return (
          !dropped.has(question) &&
          (about.kind === "field" ||
            !(machine.failures.has(about) || this.plan.facts.comptimeOnly.has(about)))
        );
      });
      const { reports, errors, output } = await this.compile(machine, mode, questions);
      const hasFinished = reports.some((report) => report.kind === "target");
      if (hasFinished && errors.length === 0) return this.record(machine, reports, questions);
      const fatal = errors.filter(({ message }) => !hasFinished || setupErrors.test(message));
      if (!hasFinished || fatal.length > 0) throw failed(fatal, output);

      let blamed = errors.filter(({ subject }) => subject);
      if (blamed.length === 0 && (await this.compile(machine, mode, [])).errors.length === 0)
        blamed = await this.bisect(machine, mode, questions, errors);
      if (blamed.length === 0) throw failed(errors, output);
      const demoted = new Set<Declaration>();
      for (const { subject, ...error } of blamed) {
        if (!subject) continue;
        if (!("ask" in subject)) this.sealable[this.sealable.indexOf(subject)] = undefined;
        else if (subject.ask === "default") dropped.add(subject);
        else if (!demoted.has(subject.about) && this.blame(machine, subject.about, error))
          demoted.add(subject.about);
      }
    }
  }

  private async compile(
    machine: Machine,
    mode: string,
    questions: readonly Question[],
  ): Promise<Omit<Outcome, "errors"> & { errors: Blamed[] }> {
    const program = probeProgram(this.plan, this.routes, this.symbols, questions, this.sealable, this.shared);
    const outcome = await runProbe(this.toolchain, program, machine.triple, mode);
    const errors = outcome.errors.map((error) => ({
      ...error,
      subject: program.subjectAt(error.probeLine ?? -1),
    }));
    return { ...outcome, errors };
  }

  /** An error in a type's layout comes with no trace to the question that met it. */
  private async bisect(
    machine: Machine,
    mode: string,
    questions: readonly Question[],
    errors: readonly Blamed[],
  ): Promise<Blamed[]> {
    if (errors.length === 0 || questions.length <= 1)
      return errors.slice(0, 1).map((error) => ({ ...error, subject: questions[0] }));
    const middle = questions.length >> 1;
    const found: Blamed[] = [];
    for (const half of [questions.slice(0, middle), questions.slice(middle)])
      found.push(
        ...(await this.bisect(machine, mode, half, (await this.compile(machine, mode, half)).errors)),
      );
    return found;
  }

  /** Returns true if the declaration gets another try, as only a branch of its choice. */
  private blame(machine: Machine, declaration: Declaration, error: CompileError): boolean {
    const { onlyWhenChosen } = this.plan.facts;
    if (this.routes.isAlsoChosen(declaration) && !onlyWhenChosen.has(declaration))
      return Boolean(onlyWhenChosen.add(declaration));
    // The numbers in compiler-made names would churn in a review.
    const reason = error.message.replace(/__(anon|struct|enum|union|opaque)_\d+/g, "");
    machine.failures.set(declaration, { id: "does-not-compile", reason, output: fromBytes(error.text) });
    return false;
  }

  private record(machine: Machine, reports: readonly Report[], questions: readonly Question[]): void {
    const { facts } = this.plan;
    const portable = new Set(
      reports.filter(({ kind }) => kind === "portable").map(({ subject }) => questions[subject]?.about),
    );
    const asksDefaults = questions.some(({ ask }) => ask === "check");
    for (const { kind, subject, words } of reports) {
      const about = questions[subject]?.about;
      const isOpen = words[0] === "%any";
      if (kind === "target") machine.platform = { architecture: words[0] ?? "", os: words[1] ?? "" };
      else if (kind === "shared") this.shared.add(subject);
      else if (kind === "names" && isOpen) facts.reachesAnyerror = true;
      else if (kind === "names") for (const name of words) facts.errorNames.add(name);
      else if (kind === "sealed") {
        const field = this.sealable[subject]?.fields.get(words[0] ?? "");
        if (field && asksDefaults)
          facts.sealed.set(field, { keepsDefault: portable.has(field), isStream: words[1] === "stream" });
      } else if (!about || about.kind === "field") continue;
      else if (kind === "comptime") facts.comptimeOnly.add(about);
      else if (kind === "fault") machine.failures.set(about, { id: "cannot-cross", reason: words[0] ?? "" });
      else if (kind === "errors" && about.kind === "function")
        this.recordErrors(about, isOpen ? undefined : words);
    }
  }

  private recordErrors(declaration: Fn, names: readonly string[] | undefined): void {
    const set = remember(this.plan.facts.errorSets, declaration, () => new Set());
    if (!names) this.openSets.add(declaration);
    for (const name of names ?? []) set.add(name);
  }
}

function failed(errors: readonly CompileError[], output: string): Refusal {
  const text = errors.length > 0 ? errors.map((error) => error.text).join("\n") : output.trimEnd();
  const hint = /no module named/.test(text)
    ? [
        {
          message:
            "give each named module that the library imports with `--module NAME=PATH`, or in build.zig add it before `addLibrary`",
        },
      ]
    : [];
  const diagnostic = problem(
    "probe-failed",
    { message: "the compiler could not analyse the library" },
    ...hint,
    withoutCompiler,
  );
  return new Refusal([{ ...diagnostic, output: fromBytes(text) }]);
}
