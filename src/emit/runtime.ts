import { readFileSync } from "node:fs";
import { join } from "node:path";
import renderLibrary from "../../templates/library.hbs";
import { flatMap } from "../base/collections.js";
import { hasInferredErrors } from "../model/offers.js";
import type { Plan } from "../model/plan.js";
import { packageRoot } from "../package-root.js";
import { quote } from "../syntax/literals.js";
import { type Files, text } from "./files.js";
import { errorSet } from "./zig.js";

export type Side = "api" | "exports" | "probe";

let sources: Files | undefined;

/** The build packs `runtime/` into one file, since reading forty takes a tenth of a small run. */
function runtimeSources(): Files {
  const packed = JSON.parse(readFileSync(join(packageRoot, "dist", "runtime.json"), "utf8")) as Record<
    string,
    string
  >;
  return new Map(Object.entries(packed).map(([path, source]) => [path, Buffer.from(source)]));
}

/** What both copies of the runtime are told. Each answer takes a pass over the library, so it is found once. */
export interface Traits {
  readonly errors: string;
  readonly startsThreads: boolean;
}

/** The copy of the runtime that goes beside one side's generated code. */
export function runtimeCopy(plan: Plan, name: string, side: Side, traits: Traits): Files {
  const files = new Map((sources ??= runtimeSources()));
  // The library's own code may use the exports side, also while it is probed.
  const kept = side === "probe" ? [side, "exports"] : [side];
  for (const root of ["api", "exports", "probe", "tests"])
    if (!kept.includes(root)) files.delete(`${root}.zig`);
  const settings = renderLibrary({
    name: quote(name),
    errors: traits.errors,
    startsThreads: String(side === "exports" && traits.startsThreads),
    shims: side === "api" ? undefined : quote(`../${plan.library.root.tokens.source.path}`),
    isProbe: side === "probe",
  });
  return files.set("library.zig", text(settings));
}

/** The list is empty where no `anyerror` can cross, so that a new error changes nothing but its function. */
export function knownErrors({ fates, containers, facts }: Plan): string {
  const uses = flatMap(
    [...Array.from(fates.values(), (fate) => fate.uses), ...containers.values()],
    (list) => list,
  );
  const isLeftOpen = [...fates.keys()].some(
    (declaration) =>
      fates.get(declaration)?.kind === "bound" &&
      hasInferredErrors(declaration) &&
      !facts.errorSets.has(declaration),
  );
  if (!facts.reachesAnyerror && !isLeftOpen && !uses.some((use) => use.kind === "anyerror"))
    return errorSet([]);
  const names = new Set(facts.errorNames);
  const sets = new Set<string>();
  for (const use of uses) {
    if (use.kind === "error") names.add(use.name);
    else if (use.kind === "error set" && facts.checked.size === 0) sets.add(use.path);
  }
  return [errorSet(names), ...[...sets].sort()].join(" || ");
}
