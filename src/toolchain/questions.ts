// Decides which questions the probe asks the compiler, for which targets and modes, and in what order.
// `Inquiry.run` lists the steps.
import { append, remember } from "../base/collections.js";
import type { ProbeInput, Question } from "../emit/probe.js";
import { namedImports } from "../disk/own-modules.js";
import { type Facts, FactsDraft, type Obstacle } from "../model/plan/facts.js";
import { unmarkedVariables } from "../model/plan/reloading.js";
import { mayBeParent } from "../model/plan/sealing.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import { type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import { needingAbsentSymbols } from "./c-symbols.js";
import { missingModuleIn } from "./messages.js";
import { addsLibc } from "./modules.js";
import { obstacleFor } from "./obstacles.js";
import { compilingIn } from "./other-builds.js";
import { callsIntoOtherSystems, systemOf } from "./other-systems.js";
import { type Answers, type Pass, ProbeLoop, type Subject } from "./probe-loop.js";
import type { Toolchain } from "./probe-run.js";
import { addFindings, type TargetFindings } from "./findings.js";
import { modeReaders, releaseModes } from "./release-modes.js";
import { isLarge } from "./short-cuts.js";
import { TemporaryWorkspaces, type Workspaces } from "./workspaces.js";

/** What the compiler is asked about. */
export interface Topics {
  readonly bound: readonly Declaration[];
  readonly sealable: readonly Container[];
  readonly constants: readonly Declaration[];
}

export async function askAbout(input: ProbeInput, toolchain: Toolchain, topics: Topics): Promise<Facts> {
  const workspaces = new TemporaryWorkspaces();
  try {
    return await new Inquiry(input, { ...toolchain, workspaces }, topics).run();
  } finally {
    workspaces.close();
  }
}

type Target = TargetFindings & { aboutTypes: readonly Answers[]; readonly compileInTests: Set<Declaration> };

class Inquiry {
  /**
   * What each run of the probe is generated from. Its plan shares `facts`, and so has every earlier answer.
   */
  private readonly subject: Subject;
  private readonly facts: FactsDraft;
  private readonly targets: readonly Target[];
  /** The functions whose inferred error set is `anyerror`. */
  private readonly openSets = new Set<Fn>();

  constructor(
    { plan, ...names }: ProbeInput,
    private readonly toolchain: Toolchain & { readonly workspaces: Workspaces },
    private readonly topics: Topics,
  ) {
    this.facts = new FactsDraft(plan.facts);
    this.subject = { ...names, plan: { ...plan, facts: this.facts } };
    this.targets = (toolchain.targets.length > 0 ? toolchain.targets : [undefined]).map((triple) => ({
      triple,
      failures: new Map(),
      brokenTypes: new Map(),
      pointees: new Map(),
      aboutTypes: [],
      compileInTests: new Set(),
    }));
  }

  async run(): Promise<Facts> {
    const { subject, targets, topics, facts } = this;
    await Promise.all(targets.map((target) => this.askInDebug(target)));
    await this.dropWhatCannotLink();
    for (const target of targets) this.noteAnswers(target, { mode: "Debug" }, target.aboutTypes);

    const readers = modeReaders(subject.plan.library, facts.missingModules);
    const modes = releaseModes(topics.bound.filter(hasInferredErrors), readers);
    const scope = isLarge(topics.bound) ? "error sets" : "everything";
    await Promise.all(
      targets.flatMap((target) =>
        modes.map(async ([mode, functions]) =>
          this.noteAnswers(
            target,
            { mode, scope },
            await this.ask(target, { mode, scope }, each("errors", functions)),
          ),
        ),
      ),
    );
    this.conclude();
    await this.keepForTests();
    this.finishTranscript(readers);
    return facts;
  }

  private async askInDebug(target: Target): Promise<void> {
    const { bound } = this.topics;
    // Finding the broken functions takes several runs, and each run would check all the types again. In a
    // large library that imports an unknown module, the broken functions are therefore found first.
    if (isLarge(bound) && this.importsUnknownModule()) {
      const pass = { mode: "Debug", scope: "what is broken" } as const;
      this.noteAnswers(target, pass, await this.ask(target, pass, aboutBodies(bound)));
      await this.askAboutTypes(target, false);
    } else await this.askAboutTypes(target, true);
  }

  private async askAboutTypes(target: Target, alsoBodies: boolean): Promise<void> {
    const { bound, constants } = this.topics;
    const sealable = this.topics.sealable.filter((type) => !target.brokenTypes.has(type));
    const { wire, plan } = this.subject;
    target.aboutTypes = await this.ask(target, { mode: "Debug", sealable }, [
      ...(alsoBodies ? aboutBodies(bound) : []),
      ...each("check", bound),
      ...each("address", constants),
      ...each("variable", wire.joinsProgram ? unmarkedVariables(plan.library) : []),
      ...defaultsIn(sealable),
    ]);
  }

  /**
   * Leaves out the functions that compile but would not link. A function marked `@api` is trusted to link. If
   * any is left out, the types are checked again, because a function that is not in the API must not cause a
   * field to be sealed.
   */
  private async dropWhatCannotLink(): Promise<void> {
    const { subject, toolchain, targets } = this;
    const candidatesOf = ({ failures }: Target): Declaration[] =>
      this.topics.bound.filter(
        (each) => each.kind === "function" && !hasMarker(each, "offer") && !failures.has(each),
      );
    const systemOfTarget = ({ aboutTypes }: Target): ReturnType<typeof systemOf> =>
      systemOf(aboutTypes[0]?.reports.find(({ kind }) => kind === "target")?.words[1]);
    const elsewhere = targets.filter((target) => systemOfTarget(target) !== "Windows");
    const foreign = await callsIntoOtherSystems(subject, toolchain, [
      ...new Set(elsewhere.flatMap(candidatesOf)),
    ]);
    await Promise.all(
      targets.map(async (target) => {
        const { failures, triple } = target;
        const before = failures.size;
        for (const [declaration, { system, obstacle }] of foreign)
          if (system !== systemOfTarget(target)) remember(failures, declaration, () => obstacle);
        const absent = await needingAbsentSymbols(subject, toolchain, triple, candidatesOf(target));
        for (const [declaration, obstacle] of absent) failures.set(declaration, obstacle);
        if (failures.size > before) await this.askAboutTypes(target, true);
      }),
    );
  }

  /**
   * Asks the questions that are still open. Notes in `target` what does not compile, and returns the other
   * answers.
   */
  private async ask(
    target: Target,
    settings: Omit<Pass, "target">,
    all: readonly Question[],
  ): Promise<readonly Answers[]> {
    const { subject, toolchain, facts } = this;
    const questions = all.filter(
      ({ about }) => about.kind === "field" || !(target.failures.has(about) || facts.comptimeOnly.has(about)),
    );
    if (questions.length === 0 && target.platform) return [];
    const pass = { ...settings, target: target.triple };
    const { answers, failures, brokenTypes } = await new ProbeLoop(subject, toolchain, pass).ask(questions);
    const functions = new Map([...failures].filter(([each]) => each.kind === "function"));
    const [withoutLibc, inTests] = await Promise.all([
      compilingIn(
        subject,
        { ...toolchain, omitsLibc: true },
        pass,
        addsLibc(toolchain, target.triple) ? failures : new Map(),
      ),
      compilingIn(
        { ...subject, isTest: true },
        toolchain,
        pass,
        subject.wire.canBeStatic ? functions : new Map(),
      ),
    ]);
    for (const declaration of inTests) target.compileInTests.add(declaration);
    for (const [declaration, error] of failures) {
      const module = missingModuleIn(error);
      if (module !== undefined) facts.missingModules.add(module);
      remember(target.failures, declaration, () =>
        obstacleFor(subject.plan, error, withoutLibc.has(declaration)),
      );
    }
    for (const [type, error] of brokenTypes) target.brokenTypes.set(type, obstacleFor(subject.plan, error));
    return answers;
  }

  private noteAnswers(target: Target, { mode, scope }: Omit<Pass, "target">, all: readonly Answers[]): void {
    for (const answers of all) {
      addFindings(answers, target, this.facts, this.openSets);
      this.toolchain.transcript?.note(target.triple, mode, scope !== "error sets", answers);
    }
  }

  /** Joins the findings of all targets. */
  private conclude(): void {
    const { facts, targets, openSets, topics } = this;
    const [first] = targets;
    for (const [constant, pointee] of first?.pointees ?? [])
      if (targets.every(({ pointees }) => pointees.has(constant))) facts.pointees.set(constant, pointee);
    for (const [type, obstacle] of first?.brokenTypes ?? []) {
      const isAlwaysBroken = targets.every(({ brokenTypes }) => brokenTypes.has(type));
      if (isAlwaysBroken && mayBeParent(this.subject.plan, type)) facts.uncheckedParents.set(type, obstacle);
    }
    for (const declaration of openSets) facts.errorSets.delete(declaration);
    for (const declaration of topics.bound) {
      facts.checked.add(declaration);
      const failing = targets.filter(({ failures }) => failures.has(declaration));
      const obstacle: Obstacle | undefined = failing[0]?.failures.get(declaration);
      if (obstacle && failing.length === targets.length) facts.obstacles.set(declaration, obstacle);
      else
        for (const { platform } of failing) if (platform) append(facts.failingTargets, declaration, platform);
      // A function in a branch that no target takes is never compiled, and gets an empty error set.
      if (hasInferredErrors(declaration) && !openSets.has(declaration))
        remember(facts.errorSets, declaration, () => new Set());
    }
  }

  /**
   * Keeps the wrappers of the functions that compile only in a test. A test can call them through
   * `static_api`, which compiles the library into the test.
   */
  private async keepForTests(): Promise<void> {
    const { facts, subject, toolchain } = this;
    const [target] = this.targets;
    const functions = [...(target?.compileInTests ?? [])].filter((each) => facts.obstacles.has(each));
    const inferred = functions.filter(hasInferredErrors);
    if (target && inferred.length > 0) {
      const loop = new ProbeLoop({ ...subject, isTest: true }, toolchain, {
        target: target.triple,
        mode: "Debug",
      });
      const [own, openSets] = [new FactsDraft(), new Set<Fn>()];
      for (const answers of (await loop.ask(each("errors", inferred))).answers)
        addFindings(answers, target, own, openSets);
      for (const declaration of openSets) facts.errorSets.delete(declaration);
      for (const [declaration, set] of own.errorSets)
        if (!openSets.has(declaration)) facts.errorSets.set(declaration, set);
    }
    for (const declaration of functions) {
      facts.obstacles.delete(declaration);
      facts.onlyInTests.add(declaration);
    }
  }

  private finishTranscript(readers: ReadonlySet<Declaration>): void {
    const { transcript } = this.toolchain;
    if (!transcript) return;
    Object.assign(transcript, { subject: this.subject, modeReaders: readers });
    for (const declaration of this.topics.bound) transcript.asked.set(declaration, "survey");
    for (const constant of this.topics.constants) transcript.asked.set(constant, "address");
    for (const { failures } of this.targets)
      for (const [declaration, { id }] of failures)
        if (id !== "cannot-cross") transcript.failing.add(declaration);
  }

  private importsUnknownModule(): boolean {
    const { toolchain } = this;
    const builtIn = ["std", "builtin", "root", "apigen", toolchain.name];
    return namedImports(this.subject.plan.library, toolchain).some(
      ({ name, module }) => module === undefined && !builtIn.includes(name),
    );
  }
}

function each(
  ask: "survey" | "errors" | "check" | "address" | "variable",
  list: readonly Declaration[],
): Question[] {
  return list.map((about) => ({ ask, about }));
}

function aboutBodies(bound: readonly Declaration[]): Question[] {
  return [...each("survey", bound), ...each("errors", bound.filter(hasInferredErrors))];
}

function defaultsIn(sealable: readonly Container[]): Question[] {
  return sealable.flatMap(({ fields }) =>
    [...fields.values()]
      .filter(({ type, value }) => type && value && !isNamed(value, "undefined"))
      .map((about): Question => ({ ask: "default", about })),
  );
}
