// Holds the two releases of a `diff`, and collects the reasons that its passes give for each declaration.
import { remember } from "../../base/collections.js";
import type { Fn } from "../../syntax/tree.js";
import type { Subject } from "./api.js";
import { Comparer, type Difference, type Differences } from "./comparer.js";
import { docsOf, formOf } from "./forms.js";
import { Pairing } from "./pairing.js";
import type { Release } from "./release.js";
import { type Change, type Reason, say, type Sentence, type Verdict, verdicts } from "./report.js";
import { Surface } from "./surface.js";

const mostCausesNamed = 3;

/** The reasons that the report gives for one declaration. */
export class Entry {
  readonly reasons = new Map<string, Reason>();
  showsDocs = false;

  constructor(
    readonly name: string,
    readonly old?: Subject,
    public next?: Subject,
  ) {}

  add(verdict: Verdict, sentence: Sentence, more: Pick<Reason, "causes" | "aboveList"> = {}): void {
    this.reasons.set(JSON.stringify([verdict, sentence]), { verdict, sentence, ...more });
  }

  has(verdict: Verdict): boolean {
    return [...this.reasons.values()].some((reason) => reason.verdict === verdict);
  }

  compareDocs(old: Subject, next: Subject): void {
    if (docsOf(old) === docsOf(next)) return;
    this.showsDocs = true;
    this.add("compatible", say`its documentation changed`);
  }
}

/** What the passes over two releases share, and what they have found. */
export class Comparison {
  readonly surface: Surface;
  readonly pairing: Pairing;
  /** Compares as the compiler does. */
  readonly byIdentity: Comparer;
  /** Compares as fingerprints do. */
  readonly byStructure: Comparer;
  addsSomething = false;
  private readonly entries = new Map<Subject | undefined, Map<string, Entry>>();

  constructor(
    readonly old: Release,
    readonly next: Release,
  ) {
    this.surface = new Surface(old.api);
    this.pairing = new Pairing(old.api, next.api);
    this.byIdentity = new Comparer(old.api, next.api, (before, after) => this.pairing.match(before, after));
    this.byStructure = new Comparer(old.api, next.api);
  }

  entry(
    old: Subject | undefined,
    next: Subject | undefined,
    name = old ? this.surface.nameOf(old) : "",
  ): Entry {
    const named = remember(this.entries, old ?? next, () => new Map<string, Entry>());
    const entry = remember(named, name, () => new Entry(name, old, next));
    entry.next ??= next;
    return entry;
  }

  /** The entry for something that is not a declaration, such as the copy of the runtime. */
  entryNamed(name: string): Entry {
    return this.entry(undefined, undefined, name);
  }

  /**
   * The entry of a declaration that was edited. Undefined for a match by name alone, and for a declaration
   * that was swapped for another.
   */
  entryFor({ old, next, isGuess }: Difference): Entry | undefined {
    return old && next && !isGuess && this.pairing.isVersion(old, next) ? this.entry(old, next) : undefined;
  }

  /** Each wrapper of the old release, with the wrapper that calls the same symbol in the new release. */
  *wrappers(): Generator<{ symbol: string; before: Fn; after: Fn | undefined }> {
    for (const [symbol, functions] of this.old.api.bySymbol) {
      for (const [index, before] of functions.entries())
        yield { symbol, before, after: this.next.api.bySymbol.get(symbol)?.[index] };
    }
  }

  /**
   * Adds a reason to `entry` if `part` differs, and returns whether it does. A certain difference gets
   * `verdict`, and a possible difference is usually `unjudged`.
   */
  judge(entry: Entry, verdict: Verdict, part: Sentence, { mismatch, reached }: Differences): boolean {
    const add = (as: Verdict, rest: Sentence): void => entry.add(as, [...part, ...rest]);
    const isSure = ({ isGuess, mismatch }: Difference): boolean => !isGuess && mismatch !== "module";
    const sure = reached.filter(isSure);
    const isReplaced = sure.some(({ old, next }) => old && next && !this.pairing.isVersion(old, next));
    if (mismatch === "traded") add(verdict, say` has parameters that traded places`);
    else if (mismatch === "text" || isReplaced) add(verdict, say` changed`);
    else if (sure.length > 0)
      entry.add(verdict, [...part, ...say` reaches a change in ${this.namesOf(sure)}`], {
        causes: this.namesOf(sure),
      });
    else if (mismatch === "module" || reached.some(({ isGuess }) => !isGuess))
      add(
        verdict === "needs-rebuild" ? verdict : "unjudged",
        say` changed in what it takes from another module`,
      );
    else if (reached.length > 0) add("unjudged", say` may depend on the change in ${this.namesOf(reached)}`);
    return mismatch !== undefined || reached.length > 0;
  }

  private namesOf(differences: readonly Difference[]): string[] {
    const subjects = differences.slice(0, mostCausesNamed).flatMap(({ old, next }) => old ?? next ?? []);
    return [...new Set(subjects.map((subject) => this.surface.nameOf(subject)))];
  }

  changes(): Change[] {
    const rank = (reason: Reason | undefined): number => verdicts.indexOf(reason?.verdict ?? "compatible");
    return [...this.entries.values()]
      .flatMap((named) => [...named.values()])
      .filter(({ reasons }) => reasons.size > 0)
      .map(({ name, old, next, reasons, showsDocs }) => ({
        name: name || this.next.name,
        reasons: [...reasons.values()].sort((a, b) => rank(a) - rank(b)),
        oldForm: old && formOf(this.old.api, old, showsDocs),
        newForm: next && formOf(this.next.api, next, showsDocs || !old),
      }))
      .sort(
        (a, b) =>
          rank(a.reasons[0]) - rank(b.reasons[0]) || Number(a.name > b.name) - Number(a.name < b.name),
      );
  }
}
