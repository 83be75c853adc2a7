import type { Plan } from "../model/plan.js";
import type { Symbols } from "../model/symbols.js";
import { symbolOf } from "./api.js";
import { type Files, text } from "./files.js";

/** In the API's runtime folder. */
export const secondWireFile = "v2-symbols.txt";

const heading = "# The functions and sealed fields whose symbols end in `.v2_HASH`, for `zig-apigen diff`.";

/** Records what the probe found, since `diff` runs no compiler. Without a probe there is no such file. */
export function secondWireList({ facts, fates }: Plan, symbols: Symbols): Files {
  if (facts.checked.size === 0) return new Map();
  const names = [...facts.needsWire2].flatMap((subject) => {
    if (subject.kind === "field") return symbols.of(subject);
    return fates.get(subject)?.kind === "bound" ? symbolOf(symbols, subject) : [];
  });
  const lines = [heading, ...[...new Set(names)].sort()];
  return new Map([[secondWireFile, text(`${lines.join("\n")}\n`)]]);
}
