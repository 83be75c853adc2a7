// Finds the errors that the modules around a library name. A stored `anyerror` may be any of them.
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
      // Its faults are the compiler's to report.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return names.filter((name) => name !== "UnknownError");
}
