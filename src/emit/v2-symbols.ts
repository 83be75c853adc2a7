// Writes `v2-symbols.txt`, the list of symbols that need wire 2. Only the probe can find them, and `zig-apigen diff`
// runs no compiler, so the output has to carry the list.
import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import { type Files, text } from "./files.js";

/** In the API's runtime folder. */
export const v2SymbolsFile = "v2-symbols.txt";

/** The prefix of a function that none of the probed targets has. */
export const notProbed = "? ";

const heading = "# For `zig-apigen diff`: the symbols that end in `.v2_HASH`, and after `?` those that may.";

/** Returns no file if the probe did not run. */
export function v2SymbolsList(plan: Plan, symbols: Symbols): Files {
  const { checked, sealed, symbolVersions } = plan.facts;
  if (checked.size === 0) return new Map();
  const functions = declarationsThatAre(plan, "bound").flatMap((declaration) => {
    const version = symbolVersions.get(declaration);
    return version === 1 ? [] : (version ? "" : notProbed) + symbolOf(symbols, declaration);
  });
  const fields = [...sealed.keys()].filter((field) => symbolVersions.get(field) === 2);
  const names = new Set([...functions, ...fields.map((field) => symbols.of(field))]);
  return new Map([[v2SymbolsFile, text([heading, ...[...names].sort(), ""].join("\n"))]]);
}
