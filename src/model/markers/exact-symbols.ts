// An exact symbol is one that the author chooses, with `@api("symbol")`, in place of a generated name.
import type { Diagnostic } from "../../base/diagnostic.js";
import { quote } from "../../syntax/literals.js";
import type { Declaration } from "../../syntax/tree.js";
import type { Library } from "../load/library.js";
import type { AccessPaths } from "../resolve/access-paths.js";
import { exactSymbol } from "./offers.js";
import { nameOf } from "./symbols.js";

/**
 * Refuses a symbol that a linker would misread, or that is taken. Two declarations may share a symbol if both
 * are reached only through a choice.
 */
export function checkExactSymbols(library: Library, paths: AccessPaths): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const owners = new Map<string, Declaration>();
  const isConditional = (declaration: Declaration): boolean =>
    paths.to(declaration, true).every((path) => path.guards.length > 0);
  for (const container of library.containers) {
    for (const declaration of container.declarations.values()) {
      const exact = exactSymbol(declaration);
      const exported = declaration.modifiers.includes("export") ? declaration.name : undefined;
      const symbol = exact ?? exported;
      if (symbol === undefined) continue;
      const refuse = (id: string, message: string, ...notes: Diagnostic["notes"]): void => {
        diagnostics.push(container.file.error(declaration.nameRange, id, message, ...notes));
      };
      const earlier = owners.get(symbol);
      if (exact === "" || exact?.includes("\0") || exact?.includes("@")) {
        refuse(
          "bad-symbol",
          `the symbol ${quote(symbol)} is empty, or holds \`@\` or a zero byte, ` +
            "which linkers give a meaning of their own",
        );
      } else if (
        earlier &&
        (exact ?? exactSymbol(earlier)) !== undefined &&
        !(isConditional(earlier) && isConditional(declaration))
      ) {
        const note = earlier.container.file.note(earlier.nameRange, `\`${nameOf(earlier)}\` has it already`);
        refuse(
          "same-symbol",
          `\`${nameOf(declaration)}\` asks for the symbol ${quote(symbol)}, which is taken`,
          note,
          { message: "give each function a symbol of its own" },
        );
      }
      owners.set(symbol, declaration);
    }
  }
  return diagnostics;
}
