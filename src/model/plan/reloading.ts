// What becomes of a library's variables when it is reloaded.
import { asWarning, type Diagnostic } from "../../base/diagnostic.js";
import { type Binding, type Declaration, hasMarker } from "../../syntax/tree.js";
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
    offers.reachesLibrary &&
    mayBeReloadable(library) &&
    [...library.files.values()].some(({ file }) => file.usesName("anyerror"))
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

/** A debugger matches a breakpoint by the path of its file. `opened` is what the shims need a copy of the sources for. */
export function checkBreakpoints(plan: Plan, opened: ReadonlySet<Declaration>): Diagnostic[] {
  const kept = keptVariables(plan).filter((variable) => opened.has(variable));
  const inner = innerKeptVariables(plan.library);
  const [first] = [...kept, ...inner];
  if (!first) return [];
  const names = [...kept, ...inner].map((variable) => `\`${nameOf(variable)}\``).join(", ");
  const fix = inner.length > 0 ? "make it `pub`, outside any function or generic type" : "make it `pub`";
  return [
    asWarning(
      first.container.file.error(
        first.nameRange,
        "built-from-copy",
        `to reach ${names}, the library is built from a copy of its sources, where an editor's breakpoints do not stop`,
        { message: `${fix}, which does not offer it` },
      ),
    ),
  ];
}
