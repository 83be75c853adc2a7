// Under `all`, a function that does not compile is left out of the API. That is right for dead code, but it
// would hide a typing mistake, so this file warns of the compile errors.
import { append } from "../../base/collections.js";
import { asWarning, type Diagnostic, type Location, problem } from "../../base/diagnostic.js";
import type { Declaration } from "../../syntax/tree.js";
import { fromBytes } from "../../base/bytes.js";
import { nameOf } from "../markers/symbols.js";
import type { Plan } from "./plan.js";

export const mistakeId = "does-not-compile";
const maxShown = 5;

/** One warning for each compile error. If there are too many, the files that were saved last come first. */
export function checkMistakes({ facts }: Plan, savedAt: (file: string) => number): Diagnostic[] {
  const leftOutByReason = new Map<string, Declaration[]>();
  for (const [declaration, { mistake, reason }] of facts.obstacles)
    if (mistake) append(leftOutByReason, reason, declaration);
  const all = [...leftOutByReason.values()].flatMap(([first, ...others]) => {
    const mistake = first && facts.obstacles.get(first)?.mistake;
    if (!first || !mistake?.location) return [];
    const rest = others.length > 0 ? ` and ${others.length} more are` : " is";
    const subject = `\`${fromBytes(nameOf(first))}\`${rest}`;
    return { ...mistake, location: mistake.location, subject };
  });
  const repeats = new Map<string, number>();
  for (const { message } of all) repeats.set(message, (repeats.get(message) ?? 0) + 1);
  const shown = all
    .toSorted(
      (a, b) =>
        savedAt(b.location.file) - savedAt(a.location.file) ||
        (repeats.get(a.message) ?? 0) - (repeats.get(b.message) ?? 0) ||
        inSourceOrder(a.location, b.location),
    )
    .slice(0, maxShown)
    .sort((a, b) => inSourceOrder(a.location, b.location));
  const more = {
    message: `${all.length - maxShown} more compile errors are not shown; \`zig-apigen explain\` lists all`,
  };
  return shown.map(({ location, message, subject }, index) =>
    asWarning(
      problem(
        mistakeId,
        { location, message: `${subject} left out: ${message}` },
        ...(index === maxShown - 1 && all.length > maxShown ? [more] : []),
      ),
    ),
  );
}

function inSourceOrder(a: Location, b: Location): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
