// Warns about state that would exist twice. A named module that is not included is compiled into the library and also
// into each consumer. If it has variables or C code, each side gets its own copy.
import { toBytes } from "../base/bytes.js";
import { asWarning, type Diagnostic, type Note, problem } from "../base/diagnostic.js";
import { graphOf, importedBy, type Modules, ownModules } from "../disk/own-modules.js";
import { readOtherModule } from "../disk/sources.js";
import { targetOf } from "../model/load/imports.js";
import { type Library, moduleOf } from "../model/load/library.js";
import { runtimeFolderOf } from "../model/load/runtime-import.js";
import { nameOf } from "../model/markers/symbols.js";
import { importsInApi, type Plan } from "../model/plan/plan.js";
import { isHelpersOwn } from "../module-graph.js";
import type { Node } from "../syntax/expressions.js";
import { textOf } from "../syntax/queries.js";
import type { Binding } from "../syntax/tree.js";
import { containerOf, nodesIn } from "../syntax/walk.js";

export async function checkModuleState(plan: Plan, given: Modules): Promise<Diagnostic[]> {
  return [...(await checkVariables(plan, given)), ...checkCCode(plan, given)];
}

/** Zig compiles only what is imported, so this follows the imports in the API's text. */
async function checkVariables(plan: Plan, given: Modules): Promise<Diagnostic[]> {
  const own = ownModules(given);
  /** By place in the graph: the module's name, and the import in the API that leads to it. */
  const shared = new Map<number, { name: string; through: Node }>();
  const add = (name: string, importer: number, through: Node): void => {
    const module = importedBy(given, importer, name);
    if (module === undefined || shared.has(module) || own.some(({ index }) => index === module)) return;
    shared.set(module, { name, through });
  };
  for (const { name, importer, node } of importsInApi(plan))
    add(name, moduleOf(own, importer.rootPath).index, node);

  const warnings: Diagnostic[] = [];
  for (const [index, { name, through }] of shared) {
    const module = await readModule(graphOf(given).modules[index]?.root);
    for (const imported of module?.imports ?? []) add(imported, index, through);
    if (module?.variable) warnings.push(variableWarning(name, module.variable, through, given));
  }
  return warnings;
}

async function readModule(
  root: string | undefined,
): Promise<{ imports: string[]; variable: Binding | undefined } | undefined> {
  const library = root === undefined ? undefined : await readOtherModule(root);
  if (!library) return undefined;
  const imports = [...library.files.values()].flatMap(({ file }) =>
    file.imports.flatMap((call) => {
      const target = call.isInTest ? undefined : targetOf(file, call);
      return target?.kind === "module" ? target.name : [];
    }),
  );
  // The only variables in another library's API are the runtime's, of which each binary is meant to have its own.
  return { imports, variable: runtimeFolderOf(library.root) ? undefined : firstVariable(library) };
}

/**
 * A variable of the module, preferably one outside any function. An `extern` variable is defined elsewhere, and does
 * not count.
 */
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

function variableWarning(module: string, variable: Binding, through: Node, { graph }: Modules): Diagnostic {
  const option = graph ? "`include_modules`" : "`--include-module`";
  return asWarning(
    variable.container.file.error(
      variable.nameRange,
      "state-in-module",
      `the module \`${module}\` is compiled into the library and into each consumer, ` +
        `so each gets its own \`${nameOf(variable)}\``,
      containerOf(through).file.note(through, "the API needs it through this import"),
      { message: `make \`${module}\` part of the library with ${option}` },
      { message: `or make it a shared library too, and give both sides its API in place of its source` },
    ),
  );
}

/** The build gives a binary the C code of every module that it could import, so this follows the graph. */
function checkCCode(plan: Plan, given: Modules): Diagnostic[] {
  const { modules, withheld } = graphOf(given);
  const own = ownModules(given);
  const seen = new Set(own.map(({ index }) => index));
  const warnings: Diagnostic[] = [];
  for (const { index: importer, rootPath } of own) {
    for (const first of modules[importer]?.imports ?? []) {
      const [firstName, firstIndex] = first;
      const isGivenToApi =
        importer === 0 ? !withheld.includes(firstName) : modules[firstIndex]?.root !== undefined;
      const queue = isGivenToApi ? [first] : [];
      for (const [name, index] of queue) {
        // The helper's own modules link another library's binary, which is shared.
        if (seen.has(index) || isHelpersOwn(name)) continue;
        seen.add(index);
        queue.push(...(modules[index]?.imports ?? []));
        if (modules[index]?.linksStatically) warnings.push(cWarning(plan, rootPath, firstName, name));
      }
    }
  }
  return warnings;
}

/** `first` is the import of the library's module at `rootPath` that leads to `module`. */
function cWarning(plan: Plan, rootPath: string, first: string, module: string): Diagnostic {
  const { library } = plan;
  const message =
    `the module \`${module}\` has C code that is linked into the library and into each consumer, ` +
    "so its state exists twice";
  const name = toBytes(first);
  const [place] = [...library.files.values()]
    .filter(({ file }) => moduleOf(library.modules, file.path).rootPath === rootPath)
    .flatMap(({ file }) =>
      file.imports.flatMap((call) => (call.path?.text === name ? file.note(call, toBytes(message)) : [])),
    );
  const canBeWithheld =
    rootPath === library.root.file.path &&
    !importsInApi(plan).some((each) => each.name === name && each.importer.rootPath === rootPath);
  const fixes: Note[] = [
    { message: `make \`${module}\` part of the library with \`include_modules\`` },
    ...(canBeWithheld
      ? [{ message: `or, if no consumer uses it, leave \`${first}\` out of \`api_imports\`` }]
      : []),
    { message: "or make its C code a shared library of its own, which also outlives a reload" },
  ];
  return asWarning(problem("c-code-in-module", place ?? { message }, ...fixes));
}
