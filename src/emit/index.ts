// Puts the output folder together from a finished plan: `api/` for consumers, `exports/` for the shared library, and
// `lowered/` if the sources cannot be built as they are.
import { freeName } from "../base/collections.js";
import type { Symbols } from "../model/markers/symbols.js";
import { aliasesOf } from "../model/plan/aliases.js";
import type { Plan } from "../model/plan/plan.js";
import type { AccessPaths } from "../model/resolve/access-paths.js";
import type { Declaration } from "../syntax/tree.js";
import { ApiWriter } from "./api.js";
import { type Files, inFolder, text } from "./files.js";
import { fingerprintList, fingerprintsFile } from "./fingerprints.js";
import { innerPreservedEdits } from "./preserved-variables.js";
import { loweredCopy } from "./lowered.js";
import { knownErrors, runtimeCopy } from "./runtime.js";
import { ShimNames } from "./shim-names.js";
import { exportsFile, shimsByName, shimsByNameFile } from "./shims.js";
import type { Side, Wire } from "./wire.js";

/**
 * A version of the shims that names only each function's type. The build helper compiles it to prepare the library's
 * fingerprints without analysing any body. The paths are relative to a folder of its own.
 */
export function typesOnlyShims(
  plan: Plan,
  paths: AccessPaths,
  symbols: Symbols,
  wire: Wire,
  output: Files,
): Files {
  const root = exportsFile(
    plan,
    new ShimNames(plan, paths, symbols),
    symbols,
    new Set(aliasesOf(plan)),
    wire,
    true,
  );
  const shims = [...output].flatMap(([path, contents]) =>
    path.startsWith("exports/apigen/") ? [[path.slice("exports/".length), contents] as const] : [],
  );
  return new Map([...shims, [plan.library.root.file.path, text(root)]]);
}

/** Every file of the output folder. */
export function render(
  plan: Plan,
  paths: AccessPaths,
  symbols: Symbols,
  names: ShimNames,
  wire: Wire,
  isInline: boolean,
): Files {
  const runtime = (side: Side): Files => runtimeCopy(wire, plan, symbols, side, knownErrors(plan, wire));
  const apiRuntime = new Map([...runtime("api"), ...wire.apiFiles(plan, symbols)]);
  const aliases = new Set(wire.hasAliases ? aliasesOf(plan) : []);
  const exports: Files = new Map([
    [plan.library.root.file.path, text(exportsFile(plan, names, symbols, aliases, wire))],
    ...(wire.canBeStatic ? [[shimsByNameFile, text(shimsByName(plan, names, symbols, wire))] as const] : []),
    [".gitattributes", text("* linguist-generated gitlab-generated\n")],
    ...inFolder("apigen", runtime("exports")),
  ]);
  const lowered = loweredCopy(plan.library, names, innerPreservedEdits(plan.library));
  if (lowered.size > 0 && !lowered.has(".gitignore")) lowered.set(".gitignore", text("*\n"));
  return new Map([
    ...inFolder("api", apiFolder(plan, paths, symbols, aliases, isInline, apiRuntime)),
    ...inFolder("exports", exports),
    ...inFolder("lowered", lowered),
  ]);
}

function apiFolder(
  plan: Plan,
  paths: AccessPaths,
  symbols: Symbols,
  aliases: ReadonlySet<Declaration>,
  isInline: boolean,
  runtime: Files,
): Files {
  const { library } = plan;
  const files: Files = new Map();
  for (const path of plan.assets) {
    const contents = library.assets.get(path);
    if (contents) files.set(path, contents);
  }

  // Some file systems ignore case.
  const topNames = new Set(
    [...library.files.keys(), ...files.keys()].map((path) => path.split("/", 1)[0]?.toLowerCase()),
  );
  const runtimeFolder = freeName("apigen", (name) => topNames.has(name));
  const writer = new ApiWriter(plan, symbols, aliases, runtimeFolder, isInline);
  for (const [path, file] of library.files)
    if (plan.containers.has(file)) files.set(path, text(writer.file(file)));
  if (runtime.has(fingerprintsFile))
    runtime.set(fingerprintsFile, text(fingerprintList(plan, paths, symbols, writer.opaqueName)));
  const attributes = [`${runtimeFolder}/**`, ".zig-apigen"]
    .map((pattern) => `/${pattern} linguist-generated gitlab-generated\n`)
    .join("");
  return new Map([[".gitattributes", text(attributes)], ...files, ...inFolder(runtimeFolder, runtime)]);
}
