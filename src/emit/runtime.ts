import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { flatMap } from "../base/collections.js";
import { targetOf } from "../model/load/imports.js";
import type { Plan } from "../model/plan/plan.js";
import { packageRoot } from "../package-root.js";
import { quote } from "../syntax/literals.js";
import { readFile } from "../syntax/parser.js";
import { hasInferredErrors } from "../syntax/queries.js";
import { Source } from "../syntax/source.js";
import { type Files, text } from "./files.js";
import type { Side, Wire } from "./wire.js";
import { errorSet } from "./zig.js";

/** The paths of a runtime's files, from its folder. */
export function runtimePaths(wire: Wire): string[] {
  return readdirSync(join(packageRoot, wire.runtimeFolder), { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".zig"))
    .sort();
}

/** The copy of the runtime that goes beside one side's generated code. */
export function runtimeCopy(wire: Wire, plan: Plan, name: string, side: Side, errors: string): Files {
  const shims = side === "api" ? undefined : quote(`../${plan.library.root.file.path}`);
  const settings = text(wire.libraryFile({ side, name: quote(name), errors, shims }));
  // The library's own code may use the exports side, also while it is probed.
  const roots = side === "probe" ? [side, "exports"] : [side];
  const others = ["api", "exports", "probe", "tests"].filter((root) => !roots.includes(root));
  const files: Files = new Map();
  for (const path of runtimePaths(wire)) {
    if (others.some((root) => path === `${root}.zig` || path.startsWith(`${root}/`))) continue;
    // A checkout may have changed the line ends, and the output must be the same everywhere.
    const source = readFileSync(join(packageRoot, wire.runtimeFolder, path), "latin1");
    files.set(path, text(source.replaceAll("\r\n", "\n")));
  }
  files.set("library.zig", settings);
  return wire.keepsUnimportedFiles
    ? files
    : importedFrom(
        roots.map((root) => `${root}.zig`),
        files,
      );
}

/** Zig reads every file that an `@import` names, used or not, so no fewer than these will compile. */
function importedFrom(roots: readonly string[], files: Files): Files {
  const reached = new Set(roots);
  for (const path of reached) {
    const contents = files.get(path);
    if (!contents) continue;
    const file = readFile(Source.decode({ path, displayPath: path, rootFolder: "/runtime" }, contents));
    for (const call of file.imports) {
      const target = targetOf(file, call);
      if (target && target.kind !== "module") reached.add(target.path);
    }
  }
  return new Map([...files].filter(([path]) => reached.has(path)));
}

/** The list is empty where no `anyerror` can cross, so that a new error changes nothing but its function. */
export function knownErrors({ decisions, containers, facts }: Plan): string {
  const uses = flatMap(
    [...Array.from(decisions.values(), (decision) => decision.uses), ...containers.values()],
    (list) => list,
  );
  const isLeftOpen = [...decisions.keys()].some(
    (declaration) =>
      decisions.get(declaration)?.kind === "bound" &&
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
