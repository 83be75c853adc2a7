/** From the gravest down. These words are the values in the JSON format. */
export const verdicts = ["breaks-built", "breaks-source", "unjudged", "needs-rebuild", "compatible"] as const;

export type Verdict = (typeof verdicts)[number];

/** Our words and text from the source in turn, so that each format can keep the latter plain. */
export type Sentence = readonly string[];

export function say(words: TemplateStringsArray, ...quoted: (string | readonly string[])[]): Sentence {
  return words.flatMap((word, index) => {
    const list = [quoted[index] ?? []].flat();
    const joint = (at: number): string => (at === list.length - 1 ? " and " : ", ");
    return [word, ...list.flatMap((item, at) => (at === 0 ? [item] : [joint(at), item]))];
  });
}

export interface Reason {
  readonly verdict: Verdict;
  readonly sentence: Sentence;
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
