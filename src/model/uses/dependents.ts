// Finds which declarations may depend on some given ones, for example so that a run of the compiler can leave
// out the rest. It matches names in the text and may find too many, because parsing every body would cost
// more than it saves.
import type { Library } from "../load/library.js";
import type { Declaration } from "../../syntax/tree.js";

/** Every declaration except the constants that declare a container, whose members are listed instead. */
export function codeDeclarations({ containers }: Library): Declaration[] {
  return containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((declaration) => declaration.kind === "function" || declaration.containers.length === 0);
}

/**
 * `seeds`, the declarations that name a seed, those that name these, and so on. The search does not continue
 * from a declaration for which `passesOn` is false.
 */
export function dependentsOf(
  library: Library,
  seeds: Iterable<Declaration>,
  passesOn: (declaration: Declaration) => boolean = () => true,
): Set<Declaration> {
  const all = codeDeclarations(library);
  const found = new Set(seeds);
  const publicNames = new Set<string>();
  for (const used of found) {
    if (!passesOn(used)) continue;
    const { name, isPublic, container } = used;
    if (isPublic && publicNames.has(name)) continue;
    if (isPublic) publicNames.add(name);
    const mention = mentionOf(name);
    for (const user of all) {
      const { file } = user.container;
      if (found.has(user) || !(isPublic || file === container.file) || !file.hasIdentifier(name)) continue;
      if (mention.test(file.text({ start: user.nameRange.end, end: user.end }))) found.add(user);
    }
  }
  return found;
}

export function mentionOf(name: string): RegExp {
  return new RegExp(`(?<!\\w)${name.replace(/\W/g, "\\$&")}(?!\\w)`);
}
