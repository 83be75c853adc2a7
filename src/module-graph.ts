// The library's module and the named modules that it imports, with what the compiler needs to know about each. The
// graph comes from the build helper, or from the `--module` flags.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Module {
  /** Absent if it has only C code. */
  root?: string;
  /** What its root file is called in the output, if the build gives that no name. */
  rootName?: string;
  /** Each name, with the module's place in the graph. */
  readonly imports: [name: string, module: number][];
  /** The compiler's arguments for this module. */
  readonly arguments: string[];
  readonly systemLibraries: string[];
  /** Whether it has C sources, objects or libraries. */
  linksCode?: boolean;
  /** Whether any of that code is copied into each binary. Only a shared library is not. */
  linksStatically?: boolean;
}

export interface ModuleGraph {
  /** The library's own comes first. */
  readonly modules: Module[];
  /** The compiler's arguments for the probe's root module, which imports the library. */
  readonly rootArguments: string[];
  /** The compiler's arguments that apply to all modules. */
  readonly commonArguments: string[];
  /** Environment variables for each run of the compiler. */
  readonly environment: Record<string, string>;
  /** The imports of the library that the build does not give to the API. */
  readonly withheld: string[];
}

export function emptyGraph(): ModuleGraph {
  return { modules: [], rootArguments: [], commonArguments: [], environment: {}, withheld: [] };
}

/** Reads what `build/probe.zig` wrote. An entry names a path by its place in `paths`. */
export function readGraph(file: string, paths: readonly string[]): ModuleGraph {
  const graph = emptyGraph();
  for (const entry of readFileSync(file, "utf8").split("\0").slice(0, -1)) {
    const [kind, value] = splitFirstWord(entry);
    const pathAt = (index: string): string => paths[Number(index)] ?? "";
    if (kind === "module") graph.modules.push({ imports: [], arguments: [], systemLibraries: [] });
    else if (kind === "root-argument") graph.rootArguments.push(value);
    else if (kind === "common-argument") graph.commonArguments.push(value);
    else if (kind === "common-path") graph.commonArguments.push(pathAt(value));
    else if (kind === "search-prefix") graph.commonArguments.push(...foldersIn(pathAt(value)));
    else if (kind === "variable")
      graph.environment[splitFirstWord(value)[0]] = pathAt(splitFirstWord(value)[1]);
    else if (kind === "withheld") graph.withheld.push(value);
    const module = graph.modules.at(-1);
    if (!module) continue;
    if (kind === "root") module.root = pathAt(value);
    else if (kind === "root-name") module.rootName = value;
    else if (kind === "argument") module.arguments.push(value);
    else if (kind === "path") module.arguments.push(pathAt(value));
    else if (kind === "import")
      module.imports.push([splitFirstWord(value)[1], Number(splitFirstWord(value)[0])]);
    else if (kind === "system-library") module.systemLibraries.push(value);
    else if (kind === "links-code") module.linksCode = true;
    else if (kind === "links-statically") module.linksStatically = true;
  }
  return graph;
}

function splitFirstWord(text: string): [first: string, rest: string] {
  const [first = ""] = text.split(" ", 1);
  return [first, text.slice(first.length + 1)];
}

/** The compiler's flags for a search prefix, as `zig build --search-prefix` passes them. */
function foldersIn(prefix: string): string[] {
  return Object.entries({ "-L": "lib", "-I": "include" }).flatMap(([flag, folder]) =>
    existsSync(join(prefix, folder)) ? [flag, join(prefix, folder)] : [],
  );
}

/** Whether an import is one that the build helper adds for itself. `build/included.zig` has the same rule. */
export function isHelpersOwn(name: string): boolean {
  return /^apigen($|[.-])/.test(name);
}
