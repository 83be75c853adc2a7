import type { Fn } from "../../syntax/tree.js";
import { movedNames } from "./alignment.js";
import type { Comparer, Differences } from "./comparer.js";
import type { Comparison, Entry } from "./comparison.js";
import { parameterNames, parametersOf } from "./pieces.js";
import { say, type Sentence, type Verdict } from "./report.js";

/** Judges the parameters and the result. Returns the differences in each. */
export function compareSignatures(
  comparison: Comparison,
  comparer: Comparer,
  verdict: Verdict,
  entry: Entry,
  [old, next]: readonly [Fn, Fn],
): Differences[] {
  const [before, after] = [parametersOf(old), parametersOf(next)];
  const names = parameterNames(old);
  const newNames = parameterNames(next);
  const moved = movedNames(names, newNames);
  const parts: [Sentence, Differences][] = [];
  if (names.length !== newNames.length) entry.add(verdict, say`the number of parameters changed`);
  else if (moved.length > 1) entry.add(verdict, say`parameters ${moved} traded places`);
  else if (moved.length > 0) entry.add(verdict, say`parameter ${moved} took the place of another`);
  else {
    before.forEach((piece, index) =>
      parts.push([say`parameter ${names[index] ?? ""}`, comparer.compare(piece, after[index] ?? [])]),
    );
    if (names.some((name, index) => name !== newNames[index]))
      entry.add("compatible", say`a parameter has another name`);
  }
  parts.push([say`the result`, comparer.compare([old.result], [next.result])]);
  for (const [part, outcome] of parts) comparison.judge(entry, verdict, part, outcome);
  return parts.map(([, outcome]) => outcome);
}
