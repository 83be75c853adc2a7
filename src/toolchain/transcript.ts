// Collects what the compiler was asked about function bodies, and what it answered. After an edit to a body,
// `memory/confirm.ts` repeats the affected questions and compares the answers.
import { append, remember } from "../base/collections.js";
import { type Edit, insert } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import type { ProbeInput } from "../emit/probe.js";
import type { Library } from "../model/load/library.js";
import type { File } from "../syntax/file.js";
import { isNamed } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import type { Report } from "./messages.js";
import type { Answers } from "./probe-loop.js";

/** The runs for one target and mode. */
export interface Pass {
  readonly triple: string | undefined;
  readonly mode: string;
  /** Whether the compiler analysed every body, and not only those that contribute to an error set. */
  readonly analysesAll: boolean;
  /** The functions whose error set was asked for, with the answer. A branch that is not taken has none. */
  readonly errorSets: Map<Declaration, string | undefined>;
}

export class Transcript {
  /** The input of the last probe. Undefined if the compiler never ran. */
  subject: ProbeInput | undefined;
  readonly passes = new Map<string, Pass>();
  /** The question for each declaration: `survey` for a function, or `address` for a constant. */
  readonly asked = new Map<Declaration, "survey" | "address">();
  readonly failing = new Set<Declaration>();
  readonly ranAtComptime = new Set<Fn>();
  /** The declarations that may depend on the optimize mode, and may pass that on. */
  modeReaders: ReadonlySet<Declaration> = new Set();
  searchedForOtherSystems = false;
  /** The declarations that lead to a C function which a target lacks, going by names. */
  readonly mayNeedAbsentSymbols = new Set<Declaration>();
  /** False if a run failed in a way that the output does not show. */
  isComplete = true;

  /** The functions that can report a call at compile time. A report names one by its place here. */
  readonly watched: readonly Fn[];

  constructor(library: Library) {
    this.watched = library.containers
      .flatMap(({ declarations }) => [...declarations.values()])
      .filter(
        (each): each is Fn =>
          each.kind === "function" &&
          !isNamed(each.result, "type") &&
          each.body !== undefined &&
          canBeWatched(each.container.file.text(each.body)),
      );
  }

  watchEdits(): ExtraEdits {
    const edits = new Map<File, Edit[]>();
    this.watched.forEach(({ container, body }, id) => {
      if (body) append(edits, container.file, insert(body.start, watch(id)));
    });
    return edits;
  }

  noteCalls(reports: readonly Report[]): void {
    for (const id of calledAtComptime(reports))
      if (this.watched[id]) this.ranAtComptime.add(this.watched[id]);
  }

  note(triple: string | undefined, mode: string, analysesAll: boolean, answers: Answers): void {
    const pass = remember(this.passes, `${triple} ${mode}`, () => ({
      triple,
      mode,
      analysesAll,
      errorSets: new Map(),
    }));
    const sets = errorSetsIn(answers.reports);
    answers.questions.forEach(({ ask, about }, id) => {
      if (ask === "errors") pass.errorSets.set(about, sets.get(id) ?? pass.errorSets.get(about));
    });
  }
}

/**
 * A watch is inserted after the body's opening brace. It must not shift code on that line, or come before a
 * `@branchHint`.
 */
export function canBeWatched(body: string): boolean {
  return /^[ \t]*(\/\/.*)?\n/.test(body) && !body.includes("@branchHint");
}

/**
 * A watch: a statement that reports when its function runs at compile time. It makes no call, so it uses none of the
 * branch quota.
 */
export function watch(id: number): string {
  return ` if (@inComptime()) _ = struct { comptime { @compileError("apigen-report ran ${id}"); } };`;
}

export function calledAtComptime(reports: readonly Report[]): number[] {
  return reports.flatMap(({ kind, subject }) => (kind === "ran" ? subject : []));
}

/** The error set for each question, as a string that can be compared. */
export function errorSetsIn(reports: readonly Report[]): Map<number, string> {
  const answers = reports.filter(({ kind }) => kind === "errors");
  return new Map(answers.map(({ subject, words }) => [subject, JSON.stringify(words.toSorted())]));
}
