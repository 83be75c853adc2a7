// What `diff` has found, before `formats.ts` writes it as text, Markdown or JSON.

/** From the gravest down. These words are the values in the JSON format. */
export const verdicts = ["breaks-built", "breaks-source", "unjudged", "needs-rebuild", "compatible"] as const;

export type Verdict = (typeof verdicts)[number];

/** The report's own words, mixed with names from the source. Each format quotes the names in its own way. */
export type Sentence = readonly (string | { readonly name: string })[];

/**
 * A template tag that makes a sentence. A string in `${}` is a name, and an array is listed as "a, b and c".
 */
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
  /**
   * The names of the changed declarations that this declaration reaches. Set only if it was not edited
   * itself.
   */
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

/** The verdicts of a change. `compatible` is listed only if there is no other. */
export function verdictsOf({ reasons }: Change): Verdict[] {
  const found = verdicts.filter((verdict) => reasons.some((reason) => reason.verdict === verdict));
  return found.length > 1 ? found.filter((verdict) => verdict !== "compatible") : found;
}

/**
 * Hides the `compatible` reasons of a change that has a graver verdict, since they would suggest that it is
 * safe.
 */
export function shownReasons(change: Change): Reason[] {
  const shown = verdictsOf(change);
  return change.reasons.filter(({ verdict }) => shown.includes(verdict));
}
