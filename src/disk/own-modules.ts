// Picks the modules that make up the library: its own, and those that `--include-module` names.
import { basename, join, resolve } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import { modulesOf } from "../model/load/imports.js";
import { type Library, moduleOf } from "../model/load/library.js";
import { folderOfModule, type OwnModule } from "../model/load/modules.js";
import { emptyGraph, isHelpersOwn, type Module, type ModuleGraph } from "../module-graph.js";
import { packageRoot } from "../package-root.js";

export interface Modules {
  /** The library's name. */
  readonly name: string;
  /** Its root file. */
  readonly root: string;
  readonly modules: Readonly<Record<string, string>>;
  readonly includeModules: readonly string[];
  /** From the build helper. It takes the place of `modules`. */
  readonly graph?: ModuleGraph;
}

export interface ModuleOnDisk extends OwnModule {
  /** Its place in the graph. */
  readonly index: number;
  /** Its root file. */
  readonly root: string;
}

/** The build helper's graph, or else one made from `--module`, in which every module can import every other. */
export function graphOf({ name, root, modules, graph }: Modules): ModuleGraph {
  if (graph) return graph;
  const others = Object.entries({ apigen: join(packageRoot, "build", "roots", "apigen.zig"), ...modules });
  const all: [string, string][] = [[name, root], ...others.filter(([module]) => module !== name)];
  const imports = all.map(([module], index): [string, number] => [module, index]);
  const moduleAt = ([, path]: [string, string]): Module => ({
    root: path === root ? root : resolve(path),
    imports,
    arguments: [],
    systemLibraries: [],
  });
  return { ...emptyGraph(), modules: all.map(moduleAt) };
}

/** The library's own module comes first. */
export function ownModules(given: Modules): ModuleOnDisk[] {
  const { modules } = graphOf(given);
  const names = new Map<number, string | undefined>([[0, undefined]]);
  for (const name of given.includeModules) {
    const index = indexOf(modules, name);
    if (!names.has(index)) names.set(index, toBytes(name));
  }
  const rootPathOf = (index: number): string => {
    const { rootName, root = "" } = modules[index] ?? {};
    return folderOfModule(names.get(index)) + toBytes(rootName ?? basename(root));
  };
  // If the root module imports itself by name, that stays a named import, which the build helper points at the API.
  const isFollowed = (from: number, to: number): boolean => names.has(to) && !(from === 0 && to === 0);
  return Array.from(names, ([index, name]) => ({
    name,
    index,
    root: modules[index]?.root ?? "",
    rootPath: rootPathOf(index),
    imports: new Map(
      modules[index]?.imports.flatMap(([imported, to]) =>
        isFollowed(index, to) ? [[toBytes(imported), rootPathOf(to)] as const] : [],
      ),
    ),
  }));
}

/** The root files of the modules that are not part of the library. */
export function otherRoots(given: Modules): string[] {
  const own = new Set(ownModules(given).map(({ index }) => index));
  return graphOf(given).modules.flatMap(({ root }, index) => (own.has(index) ? [] : (root ?? [])));
}

export interface NamedImport {
  /** In bytes. */
  readonly name: string;
  /** Its place in the graph, if it is there. */
  readonly module: number | undefined;
}

/** What the library's files import from outside it, in their tests too. */
export function namedImports({ files }: Library, given: Modules): NamedImport[] {
  const own = ownModules(given);
  return [...files.values()].flatMap(({ file }) =>
    modulesOf(file).map((name) => ({
      name,
      module: importedBy(given, moduleOf(own, file.path).index, name),
    })),
  );
}

/** Resolves an import by the module at index `importer` to an index in the graph. `name` is in bytes. */
export function importedBy(given: Modules, importer: number, name: string): number | undefined {
  return graphOf(given).modules[importer]?.imports.find(([each]) => each === fromBytes(name))?.[1];
}

/**
 * The index of the module that is imported as `name`. The import nearest to the root wins, as in
 * `build/included.zig`.
 */
function indexOf(modules: readonly Module[], name: string): number {
  const canBeIncluded = ([each, index]: [string, number]): boolean =>
    index > 0 && modules[index]?.root !== undefined && !isHelpersOwn(each);
  const imports = modules.flatMap((module) => module.imports.filter(canBeIncluded));
  const found = imports.find(([each]) => each === name)?.[1];
  if (found !== undefined) return found;
  const known = [...new Set(imports.map(([each]) => `\`${each}\``))].sort();
  throw new Refusal([
    problem(
      "unknown-module",
      { message: `there is no module \`${name}\` to include` },
      { message: known.length > 0 ? `the modules are ${known.join(", ")}` : "the library has no modules" },
      { message: `give it with \`--module ${name}=PATH\`` },
    ),
  ]);
}
