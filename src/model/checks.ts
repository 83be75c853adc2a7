import type { Diagnostic } from "../base/diagnostic.js";
import { quote } from "../syntax/literals.js";
import type { Declaration } from "../syntax/tree.js";
import type { Library } from "./library.js";
import { exactSymbol } from "./offers.js";
import type { Routes } from "./routes.js";
import { nameOf } from "./symbols.js";

/** Exact symbols must be ones that a linker takes as they are, and each may be used once. */
export function checkSymbols(library: Library, routes: Routes, diagnostics: Diagnostic[]): void {
  const owners = new Map<string, Declaration>();
  const isConditional = (declaration: Declaration): boolean =>
    routes.to(declaration, true).every((route) => route.guards.length > 0);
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
          `the symbol ${quote(symbol)} is empty, or holds \`@\` or a zero byte, which linkers give a meaning of their own`,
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
}
