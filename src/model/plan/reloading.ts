// When a library is reloaded, each of its variables either is preserved, by a copy into the new version, or
// starts afresh. This file lists the variables of each kind, and checks the markers that choose between the
// two.
import { asWarning, type Diagnostic } from "../../base/diagnostic.js";
import { type Binding, type Declaration, hasMarker } from "../../syntax/tree.js";
import type { Library } from "../load/library.js";
import { nameOf } from "../markers/symbols.js";
import { innerPreservedVariables } from "./inner-markers.js";
import type { Plan } from "./plan.js";

function variablesOf({ containers }: Library): Binding[] {
  return containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((declaration): declaration is Binding => declaration.kind === "variable");
}

/**
 * The variables marked `@api(keep)` that are not bound. `innerPreservedVariables` has those inside functions.
 */
export function preservedVariables({ library, decisions }: Plan): Binding[] {
  return variablesOf(library).filter(
    (variable) => hasMarker(variable, "keep") && decisions.get(variable)?.kind !== "bound",
  );
}

export function mayBeReloadable({ root }: Library): boolean {
  const options = root.declarations.get("apigen_options");
  if (options?.kind !== "constant" || !options.isPublic) return false;
  return (
    options.value?.kind !== "initializer" ||
    options.value.items.some((item) => item.kind === "field value" && item.name.text === "reloadable")
  );
}

/** Whether a reload may have to show that two builds number all their errors alike. */
export function mayStoreAnyerror({ library, offers }: Plan): boolean {
  return (
    offers.allowsVariablesAndRootOptions &&
    mayBeReloadable(library) &&
    [...library.files.values()].some(({ file }) => file.hasIdentifierTracked("anyerror"))
  );
}

/**
 * The variables that start afresh on a reload and have no marker to say so. Empty unless the library may be
 * reloadable.
 */
export function unmarkedVariables(library: Library): Binding[] {
  if (!mayBeReloadable(library)) return [];
  return variablesOf(library).filter(
    (variable) =>
      variable.markers.every(({ kind }) => kind === "skip") && !variable.modifiers.includes("extern"),
  );
}

/** Warns of each allocator that starts afresh. Freeing older memory through it would corrupt its heap. */
export function checkAllocators({ facts }: Plan): Diagnostic[] {
  return [...facts.allocators].map((variable) =>
    asWarning(
      variable.container.file.error(
        variable.nameRange,
        "allocator-not-kept",
        `\`${nameOf(variable)}\` holds an allocator's state and starts afresh on a reload, ` +
          "while the memory that it gave out lives on",
        { message: "mark it `/// @api(keep)` to carry it over, or `/// @api(reset)` if that is meant" },
      ),
    ),
  );
}

/** Wire 1 copies exactly the offered variables on a reload, so a marker that asks otherwise is an error. */
export function refuseStateMarkers(plan: Plan): Diagnostic[] {
  const reset = variablesOf(plan.library).filter(
    (variable) => hasMarker(variable, "reset") && hasMarker(variable, "offer"),
  );
  return [...preservedVariables(plan), ...innerPreservedVariables(plan.library), ...reset].map((variable) =>
    variable.container.file.error(
      variable.nameRange,
      "misplaced-marker",
      "with `--wire 1` a reload carries over the offered variables and no others, " +
        `so the marker of \`${variable.name}\` cannot be honoured`,
    ),
  );
}

/**
 * Warns if a preserved variable makes the library build from a lowered copy. A debugger matches breakpoints
 * by path, so those in the original files would not stop. `opened` has the private declarations that the copy
 * makes `pub`.
 */
export function checkBreakpoints(plan: Plan, opened: ReadonlySet<Declaration>): Diagnostic[] {
  const preserved = preservedVariables(plan).filter((variable) => opened.has(variable));
  const inner = innerPreservedVariables(plan.library);
  const [first] = [...preserved, ...inner];
  // If anything else needs the copy, the fix would not work.
  const hasKeywords = [...plan.library.files.values()].some(({ file }) =>
    file.markers.some(({ form }) => form === "keyword"),
  );
  if (!first || opened.size > preserved.length || hasKeywords) return [];
  const names = [...preserved, ...inner].map((variable) => `\`${nameOf(variable)}\``).join(", ");
  const fix = inner.length > 0 ? "make it `pub`, outside any function or generic type" : "make it `pub`";
  return [
    asWarning(
      first.container.file.error(
        first.nameRange,
        "built-from-copy",
        `to reach ${names}, the library is built from a copy of its sources, ` +
          "where an editor's breakpoints do not stop",
        { message: `${fix}, which does not offer it` },
      ),
    ),
  ];
}
