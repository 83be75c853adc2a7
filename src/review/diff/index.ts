// `diff` parses both releases, pairs up their containers, and runs its passes, which add reasons to the entry
// of each declaration. Every pass compares code in the same way: `pieces.ts` splits a declaration,
// `alignment.ts` lays two pieces side by side, and `comparer.ts` follows the names in them.
import { modulesOf } from "../../model/load/imports.js";
import { loadGrammar } from "../../syntax/grammar/grammar.js";
import { Comparison } from "./comparison.js";
import { compareInterfaces } from "./interfaces.js";
import { compareContainers } from "./members.js";
import { readRelease, type Release } from "./release.js";
import { type Report, say, type Sentence, type Verdict, verdictsOf } from "./report.js";
import { compareRootOptions } from "./root-options.js";
import { compareRuntimes } from "./runtime.js";
import type { Snapshot } from "./snapshot.js";
import { compareSymbols } from "./symbols.js";

/** Judges every change between two outputs, from their text alone. Without `old`, the whole API is new. */
export async function diff(old: Snapshot | undefined, next: Snapshot): Promise<Report> {
  const grammar = await loadGrammar();
  const after = readRelease(grammar, next);
  if (!old)
    return {
      library: after.name,
      changes: [],
      breaks: false,
      bump: "minor",
      notes: [say`The base has no API in this folder, so all of it is new.`],
    };
  const comparison = new Comparison(readRelease(grammar, old), after);
  compareContainers(comparison);
  compareSymbols(comparison);
  compareInterfaces(comparison);
  compareRootOptions(comparison);
  compareRuntimes(comparison);

  const changes = comparison.changes();
  const has = (verdict: Verdict): boolean => changes.some((change) => verdictsOf(change).includes(verdict));
  const breaks = has("breaks-built") || has("breaks-source");
  const harmless = comparison.addsSomething ? "minor" : changes.length > 0 ? "patch" : "none";
  const bump = breaks || has("unjudged") ? "major" : harmless;
  return { library: after.name, changes, breaks, bump, notes: blindSpots(after) };
}

function blindSpots({ api }: Release): Sentence[] {
  const modules = [...api.library.files.values()]
    .flatMap(({ file }) => modulesOf(file))
    .filter((name) => name !== "std" && name !== "builtin");
  if (modules.length === 0) return [];
  return [
    say`The API imports ${[...new Set(modules)].sort()}. Changes inside another module cannot be judged from here.`,
  ];
}
