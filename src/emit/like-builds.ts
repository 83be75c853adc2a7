// Writes `like-builds.txt`, the list of symbols that `--like-builds` changes. Only the probe can find them, and
// `zig-apigen diff` runs no compiler, so the output has to carry the list.
import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import { type Files, text } from "./files.js";

/** In the runtime folder of an API that was generated with `--like-builds`. */
export const likeBuildsFile = "like-builds.txt";

const heading = "# For `zig-apigen diff`: the symbols that `--like-builds` changes.";

/** A function that was not probed is listed too, since its symbol may have changed. */
export function likeBuildsList(plan: Plan, symbols: Symbols): Files {
  const { checked, sealed, changedByLikeBuilds } = plan.facts;
  const functions = declarationsThatAre(plan, "bound").filter(
    (each) => changedByLikeBuilds.has(each) || !checked.has(each),
  );
  const fields = [...sealed.keys()].filter((field) => changedByLikeBuilds.has(field));
  const names = new Set([
    ...functions.map((each) => symbolOf(symbols, each)),
    ...fields.map((field) => symbols.of(field)),
  ]);
  return new Map([[likeBuildsFile, text([heading, ...[...names].sort(), ""].join("\n"))]]);
}
