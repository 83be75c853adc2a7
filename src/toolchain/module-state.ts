// A named module that the API imports is compiled into the library and into each consumer. This warns if it has
// variables, because the two sides then have one each.
import { asWarning, type Diagnostic, Refusal } from "../base/diagnostic.js";
import { readLibrary } from "../disk/sources.js";
import { targetOf } from "../model/load/imports.js";
import type { Library } from "../model/load/library.js";
import { runtimeFolderOf } from "../model/load/runtime-import.js";
import { nameOf } from "../model/markers/symbols.js";
import { type Plan, usesInApi } from "../model/plan/plan.js";
import type { Node } from "../syntax/expressions.js";
import { textOf } from "../syntax/queries.js";
import type { Binding } from "../syntax/tree.js";
import { containerOf, nodesIn } from "../syntax/walk.js";
import { type Modules, rootOfImport } from "./modules.js";

export async function checkModuleState(plan: Plan, given: Modules): Promise<Diagnostic[]> {
  /** By root file: the module's name, and the import in the API that leads to it. */
  const shared = new Map<string, { name: string; through: Node }>();
  const add = (name: string, importer: string | undefined, through: Node): void => {
    const root = rootOfImport(given, importer, name);
    if (root !== undefined && !shared.has(root)) shared.set(root, { name, through });
  };
  for (const use of usesInApi(plan))
    if (use.kind === "import" && use.target?.kind === "module") add(use.target.name, undefined, use.node);

  const warnings: Diagnostic[] = [];
  for (const [root, { name, through }] of shared) {
    const module = await readModule(root);
    for (const imported of module?.imports ?? []) add(imported, root, through);
    if (module?.variable) warnings.push(warning(name, module.variable, through));
  }
  return warnings;
}

async function readModule(
  root: string,
): Promise<{ imports: string[]; variable: Binding | undefined } | undefined> {
  try {
    const library = await readLibrary(root);
    const imports = [...library.files.values()].flatMap(({ file }) =>
      file.imports.flatMap((call) => {
        const target = call.isInTest ? undefined : targetOf(file, call);
        return target?.kind === "module" ? target.name : [];
      }),
    );
    // The API of another library has no variables but the runtime's, which are meant to be one in each binary.
    return { imports, variable: runtimeFolderOf(library.root) ? undefined : firstVariable(library) };
  } catch (error) {
    // Its faults are the compiler's to report.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** One that a container declares, or else one in a container inside a function. An `extern` one is not the module's. */
function firstVariable({ containers, files }: Library): Binding | undefined {
  const isOwn = (node: Node): node is Binding =>
    node.kind === "variable" && !node.modifiers.includes("extern");
  const mayHoldOne = (node: Node): boolean =>
    node.kind !== "test" && (node.kind !== "function" || /\b(struct|enum|union|opaque)\b/.test(textOf(node)));
  const members = [...files.values()].flatMap((top) => top.members);
  return (
    containers.flatMap((container): Node[] => container.members).find(isOwn) ??
    members.flatMap((member) => nodesIn(member, mayHoldOne)).find(isOwn)
  );
}

function warning(module: string, variable: Binding, through: Node): Diagnostic {
  return asWarning(
    variable.container.file.error(
      variable.nameRange,
      "state-in-module",
      `the module \`${module}\` is compiled into the library and into each consumer, so each gets its own \`${nameOf(variable)}\``,
      containerOf(through).file.note(through, "the API needs it through this import"),
      {
        message: `make \`${module}\` a shared library too, and give both sides its API in place of its source`,
      },
    ),
  );
}
