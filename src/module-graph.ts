// The named modules around a library: those of a build, or those that `--module` gives.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Module {
  /** Absent if it has only C code. */
  root?: string;
  /** What its root file is called in the output, if the build gives that no name. */
  rootName?: string;
  /** Each name, with the module's place in the graph. */
  readonly imports: [name: string, module: number][];
  /** For the compiler. */
  readonly arguments: string[];
  readonly systemLibraries: string[];
  /** Whether it has C sources, objects or libraries. */
  linksCode?: boolean;
  /** Whether some of that is copied into each binary, as all but a shared library is. */
  linksStatically?: boolean;
}

export interface ModuleGraph {
  /** The library's own comes first. */
  readonly modules: Module[];
  /** For the module above the library's, which the probe adds. */
  readonly rootArguments: string[];
  /** For all modules. */
  readonly commonArguments: string[];
  /** For each run of the compiler. */
  readonly environment: Record<string, string>;
  /** The imports of the library that the build does not give to the API. */
  readonly withheld: string[];
}

export function emptyGraph(): ModuleGraph {
  return { modules: [], rootArguments: [], commonArguments: [], environment: {}, withheld: [] };
}

/** Reads what `build/probe.zig` wrote. A record names a path by its place in `paths`. */
export function readGraph(file: string, paths: readonly string[]): ModuleGraph {
  const graph = emptyGraph();
  for (const record of readFileSync(file, "utf8").split("\0").slice(0, -1)) {
    const [kind, value] = cut(record);
    const pathAt = (index: string): string => paths[Number(index)] ?? "";
    if (kind === "module") graph.modules.push({ imports: [], arguments: [], systemLibraries: [] });
    else if (kind === "root-argument") graph.rootArguments.push(value);
    else if (kind === "common-argument") graph.commonArguments.push(value);
    else if (kind === "common-path") graph.commonArguments.push(pathAt(value));
    else if (kind === "search-prefix") graph.commonArguments.push(...foldersIn(pathAt(value)));
    else if (kind === "variable") graph.environment[cut(value)[0]] = pathAt(cut(value)[1]);
    else if (kind === "withheld") graph.withheld.push(value);
    const module = graph.modules.at(-1);
    if (!module) continue;
    if (kind === "root") module.root = pathAt(value);
    else if (kind === "root-name") module.rootName = value;
    else if (kind === "argument") module.arguments.push(value);
    else if (kind === "path") module.arguments.push(pathAt(value));
    else if (kind === "import") module.imports.push([cut(value)[1], Number(cut(value)[0])]);
    else if (kind === "system-library") module.systemLibraries.push(value);
    else if (kind === "links-code") module.linksCode = true;
    else if (kind === "links-statically") module.linksStatically = true;
  }
  return graph;
}

function cut(text: string): [first: string, rest: string] {
  const [first = ""] = text.split(" ", 1);
  return [first, text.slice(first.length + 1)];
}

/** As `zig build --search-prefix` passes them. */
function foldersIn(prefix: string): string[] {
  return Object.entries({ "-L": "lib", "-I": "include" }).flatMap(([flag, folder]) =>
    existsSync(join(prefix, folder)) ? [flag, join(prefix, folder)] : [],
  );
}
