// Asks the compiler a list of questions for one target and mode. One broken function can keep others from being
// answered, so the loop drops the questions that lead to an error and runs the compiler again, until a run has no
// errors.
import { Refusal } from "../base/diagnostic.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { type ProbeInput, probeProgram, type Question } from "../emit/probe.js";
import type { FactsDraft } from "../model/plan/facts.js";
import { type Container, type Declaration, hasMarker } from "../syntax/tree.js";
import { BrokenCode } from "./broken-code.js";
import { questionsWithBrokenTypes } from "./broken-types.js";
import { causeFinder } from "./causes.js";
import { cannotAnalyse, type ProbeError } from "./errors.js";
import { isSetupError, missingModuleIn, type Report } from "./messages.js";
import { type ProbeResult, runProbe, type Toolchain } from "./probe-run.js";
import { joinEdits, shortCuts } from "./short-cuts.js";

export interface Answers {
  /** The questions that were answered. A report names one by its place here. */
  readonly questions: readonly Question[];
  readonly reports: readonly Report[];
  readonly sealable: readonly (Container | undefined)[];
}

export interface Outcome {
  readonly answers: readonly Answers[];
  /** The declarations that do not compile. */
  readonly failures: ReadonlyMap<Declaration, ProbeError>;
  /** The sealable types that do not compile, or that lead to a type that does not. */
  readonly brokenTypes: ReadonlyMap<Container, ProbeError>;
}

export interface Pass {
  readonly target: string | undefined;
  readonly mode: string;
  readonly sealable?: readonly Container[];
  /**
   * Which bodies the compiler analyses. With `what is broken`, the first run analyses all, and later runs only those
   * that may lead to an error.
   */
  readonly scope?: "everything" | "what is broken" | "error sets";
  /** Changes to the library for every run. */
  readonly edits?: ExtraEdits;
  /** False if only the failures matter. */
  readonly wantsAnswers?: boolean;
}

/** The library in question. The loop adds to its facts each declaration that compiles only where a choice picks it. */
export type Subject = ProbeInput & { readonly plan: { readonly facts: FactsDraft } };

/** A limit for the worst case. The loop needs three or four runs when the calls can be traced. */
const mostRuns = 30;

export class ProbeLoop {
  private readonly failures = new Map<Declaration, ProbeError>();
  private readonly brokenTypes = new Map<Container, ProbeError>();
  private readonly dropped = new Set<Question>();
  private readonly brokenCode: BrokenCode;
  /**
   * With `what is broken`, the answers of earlier runs. They stay valid for every declaration that is not a suspect.
   */
  private readonly earlier: Answers[] = [];
  private readonly errorSets = new Map<Declaration, readonly string[]>();
  private firstErrors: readonly ProbeError[] = [];
  private hasTriedWithoutQuestions = false;
  private runs = 0;

  constructor(
    private readonly subject: Subject,
    private readonly toolchain: Toolchain,
    private readonly pass: Pass,
  ) {
    this.brokenCode = new BrokenCode(subject.plan, pass.scope === "what is broken");
  }

  async ask(all: readonly Question[]): Promise<Outcome> {
    const { failures, brokenTypes, earlier } = this;
    let types: "not walked" | "to walk" | "walked" = "not walked";
    for (;;) {
      const open = all.filter((question) => this.isOpen(question));
      if (open.length === 0 && this.pass.wantsAnswers === false)
        return { answers: [], failures, brokenTypes };
      const sealable = (this.pass.sealable ?? []).map((each) => (brokenTypes.has(each) ? undefined : each));
      const questions = types === "to walk" ? [...open, ...aboutTypes(open, sealable)] : open;
      const result = await this.compile(questions, sealable);
      if (!this.brokenCode.learn(result)) continue;
      const { reports, errors } = result;
      if (reports.length === 0 || errors.some(isSetupError)) throw cannotAnalyse(errors);
      if (errors.length === 0)
        return { answers: [...earlier, { questions, reports, sealable }], failures, brokenTypes };
      if (this.firstErrors.length === 0) this.firstErrors = errors;
      if (this.pass.scope === "what is broken") this.keep({ questions, reports, sealable: [] });

      // All signatures are judged together, so one broken type leaves them all without an answer.
      const areJudged = reports.some(({ kind }) => kind === "wire");
      const hasBlamed = this.blame(this.culprits(questions, result, areJudged));
      if (types === "to walk") types = "walked";
      else if (types === "not walked" && !areJudged) types = "to walk";
      if (this.runs > 1 || !hasBlamed) await this.refuseUnavoidableErrors();
      if (!hasBlamed && types !== "to walk" && !this.blame(await this.bisect(open, errors)))
        throw cannotAnalyse(errors);
    }
  }

  private isOpen(question: Question): boolean {
    const { ask, about } = question;
    if (this.dropped.has(question)) return false;
    if (about.kind === "field") return !this.brokenTypes.has(about.container);
    const isAnswered = this.earlier.length > 0 && (ask !== "errors" || this.errorSets.has(about));
    return !this.failures.has(about) && (!isAnswered || this.brokenCode.suspects.has(about));
  }

  private keep(answers: Answers): void {
    this.earlier.push(answers);
    for (const { kind, subject, words } of answers.reports) {
      const about = answers.questions[subject]?.about;
      if (kind === "errors" && about?.kind === "function" && words[0] !== "%any")
        this.errorSets.set(about, words);
    }
  }

  private async compile(
    questions: readonly Question[],
    sealable: readonly (Container | undefined)[] = [],
  ): Promise<ProbeResult> {
    if (this.runs++ === mostRuns) throw cannotAnalyse(this.firstErrors, tooManyRuns);
    const { target, mode, scope, edits = new Map() } = this.pass;
    const { transcript } = this.toolchain;
    const isWanted = (each: Declaration): boolean =>
      scope !== "error sets" && this.brokenCode.suspects.has(each);
    const isCut = scope === "error sets" || this.earlier.length > 0;
    const allEdits = joinEdits(
      this.brokenCode.edits(),
      transcript?.watchEdits() ?? new Map(),
      isCut ? shortCuts(this.subject.plan.library, isWanted, this.errorSets) : new Map(),
      edits,
    );
    const program = probeProgram(this.subject, questions, sealable, allEdits);
    const result = await runProbe(this.toolchain, program, target, mode);
    transcript?.noteCalls(result.reports);
    return result;
  }

  /**
   * The compiler analyses exports and `comptime` blocks whatever is offered. An error in one of those stops the
   * library's build, and leaving functions out cannot avoid it.
   */
  private async refuseUnavoidableErrors(): Promise<void> {
    if (this.hasTriedWithoutQuestions) return;
    this.hasTriedWithoutQuestions = true;
    const { target, mode, edits = new Map() } = this.pass;
    const program = probeProgram(this.subject, [], [], edits);
    const { errors } = await runProbe(this.toolchain, program, target, mode);
    const identities = new Set(errors.map(({ identity }) => identity));
    const others = this.firstErrors.filter(({ identity }) => !identities.has(identity));
    if (errors.length > 0) throw cannotAnalyse([...errors, ...others]);
  }

  /** Pairs the errors with the questions and types that lead to them, which become their `subject`. */
  private culprits(
    questions: readonly Question[],
    { errors, log }: ProbeResult,
    areJudged: boolean,
  ): ProbeError[] {
    const causeOf = causeFinder(this.subject.plan, errors);
    const answered = new Set(
      log.flatMap(({ kind, values }) => (kind === "answered" ? Number(values[0]) : [])),
    );
    const withBrokenTypes = new Set(questionsWithBrokenTypes(log));
    const fails = ({ ask }: Question, id: number): boolean =>
      withBrokenTypes.has(id) || (ask !== "check" && (ask !== "default" || areJudged) && !answered.has(id));
    const traced = errors.filter(
      ({ subject }) => subject && (areJudged || !("ask" in subject) || subject.ask !== "default"),
    );
    const others = questions.flatMap((subject, id) => {
      const { ask, about } = subject;
      const known =
        ask === "survey" || ask === "errors"
          ? this.brokenCode.errorOf(about)
          : this.brokenCode.errorOfNaming(about.container);
      const cause =
        known ?? (fails(subject, id) ? causeOf(about.kind === "field" ? about.container : about) : undefined);
      return cause ? { ...cause, subject } : [];
    });
    const types = (this.pass.sealable ?? []).flatMap((subject) => {
      const cause = this.brokenTypes.has(subject) ? undefined : this.brokenCode.errorOfNaming(subject);
      return cause ? { ...cause, subject } : [];
    });
    return [...traced, ...others, ...types];
  }

  /**
   * Finds the questions behind errors that have no reference trace, by compiling each half of the questions in turn.
   */
  private async bisect(questions: readonly Question[], errors: readonly ProbeError[]): Promise<ProbeError[]> {
    if (errors.length === 0 || questions.length <= 1)
      return errors.slice(0, 1).map((error) => ({ ...error, subject: questions[0] }));
    const middle = questions.length >> 1;
    const found: ProbeError[] = [];
    for (const half of [questions.slice(0, middle), questions.slice(middle)])
      found.push(...(await this.bisect(half, (await this.compile(half)).errors)));
    return found;
  }

  /** Notes that the subject of each error has failed. Returns whether the next run has less to ask. */
  private blame(errors: readonly ProbeError[]): boolean {
    const blamed = new Map<Declaration, ProbeError>();
    for (const { subject, ...error } of errors) {
      if (!subject) continue;
      if (!("ask" in subject)) this.brokenTypes.set(subject, error);
      else if (subject.ask === "layout") this.brokenTypes.set(subject.about.container, error);
      else if (subject.about.kind === "field" || subject.ask === "address" || subject.ask === "variable") {
        this.dropped.add(subject);
        if (subject.ask === "address") this.toolchain.transcript?.failing.add(subject.about);
      } else if (!blamed.has(subject.about)) blamed.set(subject.about, error);
    }

    const { paths, plan } = this.subject;
    for (const [declaration, error] of blamed) {
      if (this.pass.wantsAnswers === false) this.failures.set(declaration, error);
      // The declaration gets another try, in which it is named only where its choice picks it.
      else if (paths.isAlsoChosen(declaration) && !plan.facts.onlyWhenChosen.has(declaration))
        plan.facts.onlyWhenChosen.add(declaration);
      else if (missingModuleIn(error) !== undefined && hasMarker(declaration, "offer"))
        throw cannotAnalyse([error]);
      else this.failures.set(declaration, error);
    }
    return errors.some(({ subject }) => subject);
  }
}

export function surveyOf(declarations: readonly Declaration[]): (Question & { about: Declaration })[] {
  return declarations.map((about) => ({ ask: "survey", about }));
}

/**
 * The declarations that do not compile in a variant of the library's build. If the library as a whole does not
 * compile there, all of them.
 */
export async function failuresAmong(
  subject: Subject,
  toolchain: Toolchain,
  pass: Pass,
  questions: readonly (Question & { about: Declaration })[],
): Promise<ReadonlyMap<Declaration, ProbeError | undefined>> {
  if (questions.length === 0) return new Map();
  try {
    return (await new ProbeLoop(subject, toolchain, { ...pass, wantsAnswers: false }).ask(questions))
      .failures;
  } catch (error) {
    if (error instanceof Refusal) return new Map(questions.map(({ about }) => [about, undefined]));
    throw error;
  }
}

const tooManyRuns = {
  message:
    `${mostRuns} runs of the compiler did not find all the functions that lead to these errors: ` +
    "mend them, or mark those functions `skip`",
};

/** For each signature and each sealable type: whether all the types that it leads to compile. */
function aboutTypes(
  questions: readonly Question[],
  sealable: readonly (Container | undefined)[],
): Question[] {
  return [
    ...questions.flatMap(({ ask, about }): Question[] => (ask === "check" ? [{ ask: "types", about }] : [])),
    ...sealable.flatMap((container) =>
      [...(container?.fields.values() ?? [])]
        .slice(0, 1)
        .map((about): Question => ({ ask: "layout", about })),
    ),
  ];
}
