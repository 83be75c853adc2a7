// What becomes of a library's variables when it is reloaded.
import { asWarning, type Diagnostic } from "../../base/diagnostic.js";
import { type Binding, hasMarker } from "../../syntax/tree.js";
import type { Library } from "../load/library.js";
import { nameOf } from "../markers/symbols.js";
import { innerKeptVariables } from "./inner-markers.js";
import type { Plan } from "./plan.js";

function variablesOf({ containers }: Library): Binding[] {
  return containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((declaration): declaration is Binding => declaration.kind === "variable");
}

/** Those that are carried over without being offered, and that have a name outside their function. */
export function keptVariables({ library, decisions }: Plan): Binding[] {
  return variablesOf(library).filter(
    (variable) => hasMarker(variable, "keep") && decisions.get(variable)?.kind !== "bound",
  );
}

function mayBeReloadable({ root }: Library): boolean {
  const options = root.declarations.get("apigen_options");
  if (options?.kind !== "constant" || !options.isPublic) return false;
  return (
    options.value?.kind !== "initializer" ||
    options.value.items.some((item) => item.kind === "field value" && item.name.text === "reloadable")
  );
}

/** Those that start afresh without saying so. None unless the root file can have asked for reloading. */
export function unmarkedVariables(library: Library): Binding[] {
  if (!mayBeReloadable(library)) return [];
  return variablesOf(library).filter(
    (variable) =>
      variable.markers.every(({ kind }) => kind === "skip") && !variable.modifiers.includes("extern"),
  );
}

/** A new allocator that is given memory from the old one corrupts its heap. */
export function checkAllocators({ facts }: Plan): Diagnostic[] {
  return [...facts.allocators].map((variable) =>
    asWarning(
      variable.container.file.error(
        variable.nameRange,
        "allocator-not-kept",
        `\`${nameOf(variable)}\` holds an allocator's state and starts afresh on a reload, while the memory that it gave out lives on`,
        { message: "mark it `/// @api(keep)` to carry it over, or `/// @api(reset)` if that is meant" },
      ),
    ),
  );
}

/** The errors for a wire format whose runtime carries over exactly the offered variables. */
export function refuseStateMarkers(plan: Plan): Diagnostic[] {
  const reset = variablesOf(plan.library).filter(
    (variable) => hasMarker(variable, "reset") && hasMarker(variable, "offer"),
  );
  return [...keptVariables(plan), ...innerKeptVariables(plan.library), ...reset].map((variable) =>
    variable.container.file.error(
      variable.nameRange,
      "misplaced-marker",
      `with \`--wire 1\` a reload carries over the offered variables and no others, so the marker of \`${variable.name}\` cannot be honoured`,
    ),
  );
}
