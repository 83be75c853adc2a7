import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import { type ProbeInput, probeProgram, type Question } from "../emit/probe.js";
import type { FactsDraft } from "../model/plan/facts.js";
import { type Container, type Declaration, hasMarker } from "../syntax/tree.js";
import { BrokenCode } from "./broken-code.js";
import { causeFinder } from "./causes.js";
import { missingModuleIn, type Report } from "./messages.js";
import { type ProbeError, type ProbeResult, runProbe, type Toolchain } from "./probe-run.js";
import { joinEdits, shortCuts } from "./short-cuts.js";
import { Suspects } from "./suspects.js";

export const withoutCompiler = {
  message:
    "pass `--no-infer` to run no compiler: inferred error sets then become `anyerror`, and no field is sealed",
};

export const giveModules = {
  message:
    "give each named module that the library imports with `--module NAME=PATH`, or in build.zig add it before `addLibrary`",
};

/** Errors in how the probe was called, which say nothing about the function that met them. */
const setupErrors = /C import failed|libc headers not available/;

export interface Answers {
  /** The questions that were answered. A report names one by its place here. */
  readonly questions: readonly Question[];
  readonly reports: readonly Report[];
  readonly sealable: readonly (Container | undefined)[];
  /** The declarations that do not compile. */
  readonly failures: ReadonlyMap<Declaration, ProbeError>;
}

/** Which bodies the compiler analyses. With `what is broken` it is all at first, and then those that may lead to an error. */
export type Scope = "everything" | "what is broken" | "error sets";

/** Puts questions to the compiler for one target and mode, until all that are left can be answered. */
export class ProbeLoop {
  private readonly failures = new Map<Declaration, ProbeError>();
  private readonly dropped = new Set<Question>();
  private readonly sealable: (Container | undefined)[];
  private readonly brokenCode: BrokenCode;
  private readonly suspects: Suspects;

  constructor(
    /** A declaration that compiles only where it is chosen is added to these facts. */
    private readonly subject: ProbeInput & { plan: { facts: FactsDraft } },
    private readonly toolchain: Toolchain,
    private readonly target: string | undefined,
    private readonly mode: string,
    sealable: readonly Container[],
    private readonly scope: Scope,
  ) {
    this.sealable = [...sealable];
    this.brokenCode = new BrokenCode(subject.plan);
    this.suspects = new Suspects(subject.plan);
  }

  async ask(all: readonly Question[]): Promise<Answers[]> {
    const earlier: Answers[] = [];
    let signatures: Signatures = "together";
    for (;;) {
      const left = all.filter(
        (question) =>
          !this.dropped.has(question) && (question.ask === "default" || !this.failures.has(question.about)),
      );
      const questions = arranged(
        left.filter((question) => this.suspects.isOpen(question)),
        signatures,
      );
      const { reports, errors, output } = await this.compile(questions);
      const hasFinished = reports.some((report) => report.kind === "target");
      const fatal = errors.filter(({ message }) => !hasFinished || setupErrors.test(message));
      if (!hasFinished || fatal.length > 0) throw failed(fatal, output);

      const known = this.brokenCode.size;
      const real = this.brokenCode.learn(errors);
      if (!real) continue;
      if (real.length === 0 && signatures === "apart") throw failed([], output);
      if (real.length === 0)
        return [...earlier, { questions, reports, sealable: this.sealable, failures: this.failures }];
      if (this.scope === "what is broken") {
        earlier.push({ questions, reports, sealable: [], failures: new Map() });
        this.suspects.learn(questions, reports, real);
      }

      let blamed = real.filter(({ subject }) => subject);
      if (real.length === errors.length) blamed.push(...this.unanswered(questions, reports, real));
      if (blamed.length === 0 && questions.some(({ ask }) => ask === "check")) {
        signatures = "apart";
      } else {
        if (blamed.length === 0 && (await this.compile([])).errors.length === 0)
          blamed = await this.bisect(questions, real);
        if (blamed.length === 0) throw failed(errors, output);
        // An error that no callee explains may be in a type, which other signatures may name too.
        signatures = signatures !== "apart" && this.brokenCode.size === known ? "both" : "together";
      }
      this.blame(blamed, questions);
    }
  }

  private async compile(questions: readonly Question[]): Promise<ProbeResult> {
    const cuts =
      this.scope === "error sets" ? shortCuts(this.subject.plan.library, () => false) : this.suspects.cuts();
    const { transcript } = this.toolchain;
    const program = probeProgram(
      this.subject,
      questions,
      this.sealable,
      joinEdits(joinEdits(transcript?.watchEdits() ?? new Map(), cuts), this.brokenCode.edits()),
    );
    const result = await runProbe(this.toolchain, program, this.target, this.mode);
    transcript?.noteCalls(result.reports);
    return result;
  }

  /** A question that needs something broken fails in silence. */
  private unanswered(
    questions: readonly Question[],
    reports: readonly Report[],
    errors: readonly ProbeError[],
  ): ProbeError[] {
    const causeOf = causeFinder(this.subject.plan, errors);
    const answered = new Set(
      reports
        .filter(({ kind }) => ["errors", "types", "comptime"].includes(kind))
        .map(({ subject }) => subject),
    );
    return questions.flatMap((question, id) => {
      if ((question.ask !== "errors" && question.ask !== "types") || answered.has(id)) return [];
      // A branch that this target does not take is not asked about.
      const isAsked = this.subject.paths.to(question.about).some(({ guards }) => guards.length === 0);
      if (!isAsked || this.subject.plan.facts.onlyWhenChosen.has(question.about)) return [];
      const cause = causeOf(question.about);
      return cause ? { ...cause, subject: question } : [];
    });
  }

  /** An error in a type's layout may come with no trace to the question that met it. */
  private async bisect(questions: readonly Question[], errors: readonly ProbeError[]): Promise<ProbeError[]> {
    if (errors.length === 0 || questions.length <= 1)
      return errors.slice(0, 1).map((error) => ({ ...error, subject: questions[0] }));
    const middle = questions.length >> 1;
    const found: ProbeError[] = [];
    for (const half of [questions.slice(0, middle), questions.slice(middle)])
      found.push(...(await this.bisect(half, (await this.compile(half)).errors)));
    return found;
  }

  private blame(errors: readonly ProbeError[], questions: readonly Question[]): void {
    const blamed = new Map<Declaration, ProbeError>();
    for (const { subject, ...error } of errors) {
      if (!subject) continue;
      if (!("ask" in subject)) this.sealable[this.sealable.indexOf(subject)] = undefined;
      else if (subject.ask === "default" || subject.ask === "address" || subject.ask === "variable") {
        this.dropped.add(subject);
        if (subject.ask === "address") this.toolchain.transcript?.failing.add(subject.about);
      } else if (!blamed.has(subject.about)) blamed.set(subject.about, error);
    }
    for (const { ask, about } of questions) {
      const error = ask === "survey" ? this.brokenCode.errorOf(about) : undefined;
      if (error && ask === "survey" && !blamed.has(about)) blamed.set(about, error);
    }

    const { paths, plan } = this.subject;
    for (const [declaration, error] of blamed) {
      // It gets another try, as only a branch of its choice.
      if (paths.isAlsoChosen(declaration) && !plan.facts.onlyWhenChosen.has(declaration))
        plan.facts.onlyWhenChosen.add(declaration);
      else if (missingModuleIn(error) !== undefined && hasMarker(declaration, "offer"))
        throw failed([error], "");
      else this.failures.set(declaration, error);
    }
  }
}

/** Signatures are checked together, which is cheapest. Compiling each one's types apart shows whose fault an error is. */
type Signatures = "together" | "apart" | "both";

function arranged(questions: readonly Question[], signatures: Signatures): readonly Question[] {
  if (signatures === "together") return questions;
  const types = questions.flatMap((question): Question[] =>
    question.ask === "check" ? [{ ask: "types", about: question.about }] : [],
  );
  const kept = questions.filter(({ ask }) => signatures === "both" || (ask !== "check" && ask !== "default"));
  return [...kept, ...types];
}

function failed(errors: readonly ProbeError[], output: string): Refusal {
  const text = errors.length > 0 ? errors.map((error) => error.text).join("\n") : output.trimEnd();
  const diagnostic = problem(
    "probe-failed",
    { message: "the compiler could not analyse the library" },
    ...(/no module named/.test(text) ? [giveModules] : []),
    withoutCompiler,
  );
  return new Refusal([{ ...diagnostic, output: fromBytes(text) }]);
}
