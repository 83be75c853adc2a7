// Speeds up a probe by making the compiler skip the bodies that the run has no question about. A short cut is an
// early exit at the start of a body, after which the compiler analyses nothing. Calls at compile time pass the exit,
// and still run the whole body.
import { append } from "../base/collections.js";
import { type Edit, insert } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { braced } from "../emit/zig.js";
import type { Library } from "../model/load/library.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { File } from "../syntax/file.js";
import { spellName } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import { codeDeclarations } from "../model/uses/dependents.js";

/** A function with an inferred error set is cut short only if `errorSets` has that set. */
export function shortCuts(
  library: Library,
  isWanted: (declaration: Declaration) => boolean,
  errorSets: ReadonlyMap<Declaration, readonly string[]> = new Map(),
): ExtraEdits {
  const edits = new Map<File, Edit[]>();
  for (const declaration of codeDeclarations(library)) {
    if (
      declaration.kind !== "function" ||
      !declaration.body ||
      isWanted(declaration) ||
      !canBeCut(declaration)
    )
      continue;
    const errors = hasInferredErrors(declaration) ? errorSets.get(declaration) : [];
    if (errors) append(edits, declaration.container.file, insert(declaration.body.start, exitWith(errors)));
  }
  return edits;
}

/**
 * False if a short cut could change the result: `@branchHint` must stay the first statement, and a caller may know
 * the result of an `inline` function at compile time.
 */
export function canBeCut(declaration: Fn): boolean {
  const text = declaration.container.file.text(declaration);
  return declaration.attributes.length === 0 && !text.includes("@branchHint") && !mustBeCarried(declaration);
}

/**
 * The early exit. It returns a variable whose type has all of `errors`, which keeps the function's inferred error set
 * the same.
 */
export function exitWith(errors: readonly string[]): string {
  if (errors.length === 0) return " if (!@inComptime()) unreachable;";
  const variable = '@"apigen error"';
  const set = braced("error", errors.map(spellName));
  return ` if (!@inComptime()) { var ${variable}: ${set} = undefined; _ = &${variable}; return ${variable}; }`;
}

/** Insertions at one offset keep the order of the lists. */
export function joinEdits(...lists: readonly ExtraEdits[]): ExtraEdits {
  const joined = new Map<File, readonly Edit[]>();
  for (const list of lists)
    for (const [file, edits] of list) joined.set(file, [...(joined.get(file) ?? []), ...edits]);
  return joined;
}

/** Whether a library is large enough that short cuts save more time than it takes to copy the library. */
export function isLarge(bound: readonly Declaration[]): boolean {
  return bound.length > 100;
}
