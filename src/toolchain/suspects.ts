import type { ExtraEdits } from "../emit/lowered.js";
import type { Question } from "../emit/probe.js";
import type { Plan } from "../model/plan/plan.js";
import type { Declaration } from "../syntax/tree.js";
import { declarationAt } from "./causes.js";
import { dependentsOf } from "./dependents.js";
import type { Report } from "./messages.js";
import type { ProbeError } from "./probe-run.js";
import { shortCuts } from "./short-cuts.js";

/** The declarations that may lead to the errors of the runs so far. Of any other, the first run's answers stand. */
export class Suspects {
  /** Undefined before the first run, when all are. */
  private suspects: ReadonlySet<Declaration> | undefined;
  private readonly errorSets = new Map<Declaration, readonly string[]>();

  constructor(private readonly plan: Plan) {}

  isOpen({ ask, about }: Question): boolean {
    if (!this.suspects || about.kind === "field" || this.suspects.has(about)) return true;
    return ask === "errors" && !this.errorSets.has(about);
  }

  learn(questions: readonly Question[], reports: readonly Report[], errors: readonly ProbeError[]): void {
    for (const { kind, subject, words } of reports) {
      const about = questions[subject]?.about;
      if (kind === "errors" && about?.kind === "function" && words[0] !== "%any")
        this.errorSets.set(about, words);
    }
    const places = errors.flatMap(({ place, references }) => [...(place ? [place] : []), ...references]);
    const onTheWay = places.flatMap((place) => declarationAt(this.plan, place) ?? []);
    const asked = errors.flatMap(({ subject }) =>
      subject && "ask" in subject && subject.ask !== "default" ? subject.about : [],
    );
    this.suspects = dependentsOf(this.plan.library, [...(this.suspects ?? []), ...onTheWay, ...asked]);
  }

  cuts(): ExtraEdits {
    const { suspects } = this;
    return suspects ? shortCuts(this.plan.library, (each) => suspects.has(each), this.errorSets) : new Map();
  }
}
