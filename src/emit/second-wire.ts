import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import { type Files, text } from "./files.js";

/** In the API's runtime folder. */
export const secondWireFile = "v2-symbols.txt";

/** Stands before a function that no probed target has. */
export const notProbed = "? ";

const heading = "# For `zig-apigen diff`: the symbols that end in `.v2_HASH`, and after `?` those that may.";

/** Records what the probe found, since `diff` runs no compiler. Without a probe there is no such file. */
export function secondWireList(plan: Plan, symbols: Symbols): Files {
  const { checked, sealed, symbolVersions } = plan.facts;
  if (checked.size === 0) return new Map();
  const functions = declarationsThatAre(plan, "bound").flatMap((declaration) => {
    const version = symbolVersions.get(declaration);
    return version === 1 ? [] : (version ? "" : notProbed) + symbolOf(symbols, declaration);
  });
  const fields = [...sealed.keys()].filter((field) => symbolVersions.get(field) === 2);
  const names = new Set([...functions, ...fields.map((field) => symbols.of(field))]);
  return new Map([[secondWireFile, text([heading, ...[...names].sort(), ""].join("\n"))]]);
}
