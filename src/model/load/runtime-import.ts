// Recognises a generated API by the constant with which each of its files imports the runtime.
import { isBuiltin } from "../../syntax/queries.js";
import type { Container } from "../../syntax/tree.js";
import { importOf } from "./imports.js";

/**
 * The runtime's folder, such as `apigen/`, if `top` is the root file of an API. Only in the root file is the
 * import `pub`.
 */
export function runtimeFolderOf(top: Container): string | undefined {
  for (const declaration of top.declarations.values()) {
    const value = declaration.kind === "constant" && declaration.isPublic ? declaration.value : undefined;
    const target =
      isBuiltin(value, "@import") && /^apigen_*$/.test(declaration.name) ? importOf(value) : undefined;
    const folder = target?.kind === "zig" ? /^(apigen_*\/)api\.zig$/.exec(target.path)?.[1] : undefined;
    if (folder) return folder;
  }
  return undefined;
}
