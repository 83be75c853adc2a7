import type { Fn } from "../../syntax/tree.js";
import { type Comparer, movedNames, type Outcome } from "./comparer.js";
import type { Comparison, Entry } from "./comparison.js";
import { signatureOf } from "./parts.js";
import { say, type Sentence, type Verdict } from "./report.js";
import { parameterNames } from "./terms.js";

/** Judges the parameters and the result. Returns how each compared. */
export function compareSignatures(
  comparison: Comparison,
  comparer: Comparer,
  verdict: Verdict,
  entry: Entry,
  [old, next]: readonly [Fn, Fn],
): Outcome[] {
  const [before, after] = [signatureOf(comparison.old.terms, old), signatureOf(comparison.next.terms, next)];
  const names = parameterNames(old.container.tokens, old.parameters);
  const newNames = parameterNames(next.container.tokens, next.parameters);
  const moved = movedNames(names, newNames);
  const parts: [Sentence, Outcome][] = [];
  if (names.length !== newNames.length) entry.add(verdict, say`the number of parameters changed`);
  else if (moved.length > 1) entry.add(verdict, say`parameters ${moved} traded places`);
  else if (moved.length > 0) entry.add(verdict, say`parameter ${moved} took the place of another`);
  else {
    before.parameters.forEach((term, index) =>
      parts.push([say`parameter ${names[index] ?? ""}`, comparer.terms(term, after.parameters[index] ?? [])]),
    );
    if (names.some((name, index) => name !== newNames[index]))
      entry.add("compatible", say`a parameter has another name`);
  }
  parts.push([say`the result`, comparer.terms(before.result, after.result)]);
  for (const [part, outcome] of parts) comparison.judge(entry, verdict, part, outcome);
  return parts.map(([, outcome]) => outcome);
}
