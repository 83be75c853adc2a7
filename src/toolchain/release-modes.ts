// Says in which modes besides Debug an inferred error set may differ. If this misses a mode, the library's build in
// that mode stops, because the shims check each set again.
import { modulesOf, targetOf } from "../model/load/imports.js";
import type { Library } from "../model/load/library.js";
import { mustBeCarried } from "../model/markers/offers.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import type { Declaration } from "../syntax/tree.js";
import { contains } from "../syntax/walk.js";
import { codeDeclarations, dependentsOf } from "../model/uses/dependents.js";

/** The members of `builtin` that follow the mode. */
const modeMembers = [
  "mode",
  "optimize",
  "strip_debug_info",
  "have_error_return_tracing",
  "zig_backend",
  "omit_frame_pointer",
  "unwind_tables",
  "valgrind_support",
];

/** Matches code that names one of them, or that can reach one without its name. */
export const followsMode = new RegExp(String.raw`\.\s*(${modeMembers.join("|")})\b|@field\b`);

/**
 * `std` asks only whether a build is safe, Debug or small, and ReleaseSmall answers each the other way. Code that
 * can read the mode itself, or calls another module that can, needs all three.
 */
export function releaseModes(
  inferred: readonly Declaration[],
  readers: ReadonlySet<Declaration>,
): [mode: string, functions: readonly Declaration[]][] {
  const reading = inferred.filter((declaration) => readers.has(declaration));
  return [
    ["ReleaseSmall", inferred],
    ["ReleaseSafe", reading],
    ["ReleaseFast", reading],
  ];
}

/** The declarations that can read the mode or call another module, and those whose errors may depend on them. */
export function modeReaders(library: Library, missingModules: ReadonlySet<string>): Set<Declaration> {
  const all = codeDeclarations(library);
  const importsOf = (declaration: Declaration): string[] => {
    const { file } = declaration.container;
    const targets = file.imports.flatMap((call) =>
      contains(declaration, call.start) ? (targetOf(file, call) ?? []) : [],
    );
    return targets.flatMap((target) => (target.kind === "module" ? target.name : []));
  };
  const isOther = (name: string): boolean =>
    name !== "std" && name !== "builtin" && !missingModules.has(name);
  const importers = all.filter(({ container }) => modulesOf(container.file).some((name) => name !== "std"));
  const hasBuiltin = dependentsOf(
    library,
    importers.filter((each) => importsOf(each).includes("builtin")),
    isImportAlias,
  );
  const readers = [
    ...importers.filter((each) => importsOf(each).some(isOther)),
    ...[...hasBuiltin].filter((each) => followsMode.test(each.container.file.text(each))),
  ];
  return dependentsOf(library, readers, mayChangeErrorsOfCaller);
}

function isImportAlias(declaration: Declaration): boolean {
  return (
    declaration.kind === "constant" && /^(builtin|identifier|access)$/.test(declaration.value?.kind ?? "")
  );
}

/** Through its own set, or through a result that is known at compile time. */
export function mayChangeErrorsOfCaller(declaration: Declaration): boolean {
  if (declaration.kind !== "function" || mustBeCarried(declaration)) return true;
  const { result } = declaration;
  return result.kind === "error union" ? hasInferredErrors(declaration) : !isNamed(result, "void");
}
