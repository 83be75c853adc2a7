// Collects the error names in the named modules that are not part of the library. An `anyerror` that the library
// stores may hold any of them.
import { type Modules, otherRoots } from "./own-modules.js";
import { readOtherModule } from "./sources.js";

export async function errorsOfOtherModules(given: Modules): Promise<string[]> {
  const names: string[] = [];
  for (const root of otherRoots(given)) {
    const module = await readOtherModule(root);
    for (const { file } of module?.files.values() ?? []) names.push(...file.errorNames());
  }
  return names.filter((name) => name !== "UnknownError");
}
