// Copies the Zig runtime into the output. The API, the shims and the probe each get their own copy, with a generated
// `library.zig` that describes the library, so the output needs no package to build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Symbols } from "../model/markers/symbols.js";
import { mayStoreAnyerror } from "../model/plan/reloading.js";
import { declarationsThatAre, type Plan, usesInApi } from "../model/plan/plan.js";
import { packageRoot } from "../package-root.js";
import { quote } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import { type Files, text } from "./files.js";
import { fingerprintsFile } from "./fingerprints.js";
import { bundled } from "./runtime-bundle.js";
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
export function runtimeCopy(wire: Wire, plan: Plan, symbols: Symbols, side: Side, errors: string): Files {
  const shims = side === "api" ? undefined : quote(`../${plan.library.root.file.path}`);
  const settings = text(
    wire.libraryFile({ side, name: quote(symbols.library), errors, shims }, plan, symbols),
  );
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
  if (!wire.isBundled || side === "probe") return files;
  const placeholders = placeholderFiles.map((path) => [path, files.get(path) ?? text("")] as const);
  for (const path of placeholderFiles) files.delete(path);
  return new Map([...bundled(`${side}.zig`, files), ...placeholders]);
}

/** Each stays a file of its own, so that the build helper can put a module in its place. */
const placeholderFiles = [fingerprintsFile, "apigen-link.zig"];

export function mayPassAnyerror(plan: Plan): boolean {
  const { facts } = plan;
  const isLeftOpen = declarationsThatAre(plan, "bound").some(
    (each) => hasInferredErrors(each) && !facts.errorSets.has(each),
  );
  return (
    facts.reachesAnyerror ||
    mayStoreAnyerror(plan) ||
    isLeftOpen ||
    usesInApi(plan).some((use) => use.kind === "anyerror")
  );
}

/**
 * The errors that keep their names when they cross as an `anyerror`, besides those of `std`. The set is empty if no
 * `anyerror` can cross, so that a new error changes only its own function in the output.
 */
export function knownErrors(plan: Plan, wire: Wire): string {
  if (!mayPassAnyerror(plan)) return errorSet([]);
  const { facts } = plan;
  const uses = usesInApi(plan);
  const names = new Set(facts.errorNames);
  const sets = new Set<string>();
  for (const use of uses) {
    if (use.kind === "error") names.add(use.name);
    else if (use.kind === "error set" && facts.checked.size === 0) sets.add(use.path);
  }
  // Any body may return an error as an `anyerror`, or test what a callback returned.
  if (wire.knowsErrorsOfBodies) {
    const written = [...plan.library.files.values()].flatMap(({ file }) => file.errorNames());
    for (const name of written) if (name !== "UnknownError") names.add(name);
  }
  return [errorSet(names), ...[...sets].sort()].join(" || ");
}
