// What `diff` has found, before `formats.ts` writes it as text, Markdown or JSON.

/** From the gravest down. These words are the values in the JSON format. */
export const verdicts = ["breaks-built", "breaks-source", "unjudged", "needs-rebuild", "compatible"] as const;

export type Verdict = (typeof verdicts)[number];

/** Our own words, and names from the source, which each format quotes in its own way. */
export type Sentence = readonly (string | { readonly name: string })[];

/** say`${list} changed`, where a string is a name, and several are listed as in "a, b and c". */
export function say(words: TemplateStringsArray, ...quoted: (string | readonly string[])[]): Sentence {
  return words.flatMap((word, index) => {
    const names = [quoted[index] ?? []].flat();
    const joint = (at: number): string => (at === 0 ? "" : at === names.length - 1 ? " and " : ", ");
    return [word, ...names.flatMap((name, at) => [joint(at), { name }])];
  });
}

export interface Reason {
  readonly verdict: Verdict;
  readonly sentence: Sentence;
  /** Set if the declaration itself is as it was: the names of the changed ones that it reaches. */
  readonly causes?: readonly string[];
  /** What to say in place of `sentence` above a list of the declarations that the change affects. */
  readonly aboveList?: Sentence;
}

export interface Change {
  readonly name: string;
  /** The gravest first. */
  readonly reasons: readonly Reason[];
  readonly oldForm: string | undefined;
  readonly newForm: string | undefined;
}

export interface Report {
  readonly library: string;
  /** The gravest first. */
  readonly changes: readonly Change[];
  readonly breaks: boolean;
  readonly bump: "major" | "minor" | "patch" | "none";
  /** What the comparison could not see. */
  readonly notes: readonly Sentence[];
}

/** A change is compatible only if it is nothing else. */
export function verdictsOf({ reasons }: Change): Verdict[] {
  const found = verdicts.filter((verdict) => reasons.some((reason) => reason.verdict === verdict));
  return found.length > 1 ? found.filter((verdict) => verdict !== "compatible") : found;
}

/** The harmless details of a change that is not harmless would only read as an all-clear. */
export function shownReasons(change: Change): Reason[] {
  const shown = verdictsOf(change);
  return change.reasons.filter(({ verdict }) => shown.includes(verdict));
}
