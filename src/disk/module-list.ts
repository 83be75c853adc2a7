// Writes and reads `apigen-modules.txt`, which says how the modules of an API import each other. `diff` and
// `build/Prebuilt.zig` need it because they see only the output folder. `docs/wire-format.md` has the format.
import { escapeWord, unescape } from "../base/bytes.js";
import { type Files, text } from "../emit/files.js";
import { moduleOf } from "../model/load/library.js";
import { libraryImport, type OwnModule } from "../model/load/modules.js";
import { importsInApi, type Plan } from "../model/plan/plan.js";
import { importedBy, type Modules, ownModules } from "./own-modules.js";

export const moduleListPath = "api/apigen-modules.txt";

const heading = "# The modules of this API, and what each imports. Format 1.";

/** The list as an output file. A library that includes no other module gets no list. */
export function listOfModules(plan: Plan, given: Modules): Files {
  const own = ownModules(given);
  if (own.length === 1) return new Map();
  const imports = importsInApi(plan).map(({ name, importer }) => {
    const from = moduleOf(own, importer.rootPath);
    return { name, from, to: importedBy(given, from.index, name) };
  });
  const lines = own.flatMap((module, place) => {
    const fixed =
      place === 0
        ? own.slice(1).map(({ name = "" }, index) => `import ${escapeWord(name)} ${index + 1}`)
        : [`import ${libraryImport} 0`];
    const written = imports
      .filter(({ from }) => from === module)
      .map(({ name, to }) => {
        const target = own.findIndex(({ index }) => index === to);
        if (target >= 0) return `import ${escapeWord(name)} ${target}`;
        const isAmbiguous = place > 0 && imports.some((other) => other.name === name && other.to !== to);
        return `needs ${escapeWord(name)} ${escapeWord(isAmbiguous ? `${module.name}:${name}` : name)}`;
      });
    const names = [module.rootPath, ...(module.name === undefined ? [] : [module.name])];
    return [`module ${names.map(escapeWord).join(" ")}`, ...[...new Set([...fixed, ...written])].sort()];
  });
  return new Map([[moduleListPath, text([heading, ...lines, ""].join("\n"))]]);
}

export function readListOfModules(list: string): OwnModule[] {
  const sections = list
    .split(/^module /m)
    .slice(1)
    .map((section) => section.split("\n").map((line) => line.split(" ").map(unescape)));
  const rootPaths = sections.map(([first]) => first?.[0] ?? "");
  return sections.map(([first, ...rest]) => ({
    rootPath: first?.[0] ?? "",
    name: first?.[1],
    imports: new Map(
      rest.flatMap(([kind, name = "", place]) =>
        kind === "import" ? [[name, rootPaths[Number(place)] ?? ""] as const] : [],
      ),
    ),
  }));
}
