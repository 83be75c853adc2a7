// Collects the error names in the named modules that are not part of the library. An `anyerror` that the library
// stores may hold any of them.
import { Refusal } from "../base/diagnostic.js";
import { graphOf, type Modules, ownModules } from "./own-modules.js";
import { moduleAt, readLibrary } from "./sources.js";

export async function errorsOfOtherModules(given: Modules): Promise<string[]> {
  const own = new Set(ownModules(given).map(({ index }) => index));
  const names: string[] = [];
  for (const [index, { root }] of graphOf(given).modules.entries()) {
    if (root === undefined || own.has(index)) continue;
    try {
      const { files } = await readLibrary([moduleAt(root)]);
      names.push(...[...files.values()].flatMap(({ file }) => file.errorNames()));
    } catch (error) {
      // The compiler reports a module that cannot be read.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return names.filter((name) => name !== "UnknownError");
}
