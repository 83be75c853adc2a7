// Writes the list from which `runtime/precomputed/collect.zig` finds an API's wrappers, to compute their fingerprints
// ahead of time. For a wrapper that the list does not lead to, each consumer computes the fingerprint itself.
//
// The list names containers and not functions, so that adding a function changes only one place in the output.
import renderList from "../../templates/fingerprints.hbs";
import { moduleOf } from "../model/load/library.js";
import { exactSymbol } from "../model/markers/offers.js";
import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import type { AccessPath, AccessPaths } from "../model/resolve/access-paths.js";
import { quote } from "../syntax/literals.js";
import { type Container, type Declaration, ownersOf } from "../syntax/tree.js";
import type { OpaqueFileName } from "./rewrites.js";
import { sealedFields } from "./shims.js";
import { braced, listed } from "./zig.js";

/** The list's name in the runtime's folder. The build helper adds a module with this name, which replaces the file. */
export const fingerprintsFile = "apigen-fingerprints.zig";

export function fingerprintList(
  plan: Plan,
  paths: AccessPaths,
  symbols: Symbols,
  opaqueName: OpaqueFileName,
): string {
  const isInApi = (step: Declaration): boolean =>
    ["kept", "bound"].includes(plan.decisions.get(step)?.kind ?? "");
  /** The files of an included module can be reached only through its root. */
  const importOf = (top: Container): string | undefined => {
    const { name, root } = moduleOf(plan.library.modules, top.file.path);
    return name === undefined ? `../${top.file.path}` : top === root ? name : undefined;
  };
  const entry = (name: string, container: Container, ...last: string[]): string[] => {
    const path = [...paths.to(container), declaredPath(container)].find(
      ({ start, steps, guards }) =>
        guards.length === 0 &&
        plan.containers.has(start) &&
        importOf(start) !== undefined &&
        steps.every((step) => step.isPublic && isInApi(step)),
    );
    if (!path) return [];
    const { start, steps } = path;
    const inFile = plan.offers.opaqueTypes.has(start) ? [opaqueName(start)] : [];
    const names = braced("&.", [...inFile, ...steps.map((step) => step.name), ...last].map(quote));
    return [`.{ ${quote(name)}, @import(${quote(importOf(start) ?? "")}), ${names} }`];
  };

  const functions = declarationsThatAre(plan, "bound").filter((each) => isOnEveryTarget(plan, paths, each));
  const containers = [...new Set(functions.map(({ container }) => container))].flatMap((container) =>
    entry(symbols.prefixIn(container), container),
  );
  const exact = functions.flatMap((each) =>
    exactSymbol(each) === undefined ? [] : entry(symbolOf(symbols, each), each.container, each.name),
  );
  const fields = sealedFields(plan).flatMap((field) => entry(symbols.of(field), field.container, field.name));
  return renderList({
    containers: listed("[_]Listed", containers),
    exactSymbols: listed("[_]Listed", exact),
    sealedFields: listed("[_]Listed", fields),
  });
}

/** The path to a container from the top of its own file, through the constants that declare it. */
function declaredPath(container: Container): AccessPath {
  const steps = ownersOf(container);
  return { start: steps[0]?.container ?? container, steps, guards: [] };
}

/**
 * Whether the function is the same on every target: its signature should compile, and no choice gives its name to
 * another function.
 */
function isOnEveryTarget({ facts }: Plan, paths: AccessPaths, declaration: Declaration): boolean {
  if (facts.failingTargets.has(declaration)) return false;
  const isAlwaysThere = paths
    .to(declaration, facts.onlyWhenChosen.has(declaration))
    .some(({ guards }) => guards.length === 0);
  // Each branch of a choice may have its own function with one exact symbol.
  return isAlwaysThere || (facts.symbolVersions.has(declaration) && exactSymbol(declaration) === undefined);
}
