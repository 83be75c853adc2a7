// The variables of a library that may be reloaded.
import type { Binding } from "../../syntax/tree.js";
import type { Library } from "../load/library.js";

function variablesOf({ containers }: Library): Binding[] {
  return containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((declaration): declaration is Binding => declaration.kind === "variable");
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
