// Hides the differences between the wire formats from the rest of the generator. A `Wire` says which runtime to copy
// and what that runtime can do. The current format is defined here, and the first in `wire1/`.
import renderLibrary from "../../templates/library.hbs";
import type { Symbols } from "../model/markers/symbols.js";
import type { Plan } from "../model/plan/plan.js";
import type { Declaration } from "../syntax/tree.js";
import type { Files } from "./files.js";
import { likeBuildsList } from "./like-builds.js";
import { runtimeParts } from "./runtime-parts.js";
import { v2SymbolsList } from "./v2-symbols.js";
import { runtimeSettings } from "./settings.js";

/** The three kinds of generated code. Each gets its own copy of the runtime. */
export type Side = "api" | "exports" | "probe";

/** What a copy of the runtime is told of the library, as Zig expressions. */
export interface LibrarySettings {
  readonly side: Side;
  readonly name: string;
  readonly errors: string;
  /** The path of the root file that has the shims. The API has none. */
  readonly shims: string | undefined;
}

/** Everything in the output that depends on the version of the wire format. */
export interface Wire {
  /** Relative to the package's root. */
  readonly runtimeFolder: string;
  /** Whether the output has only the files of the runtime that it imports, joined into one. */
  readonly isBundled: boolean;
  /** Whether the runtime can give a function or a constant one address on both sides. */
  readonly hasAliases: boolean;
  /** Whether a library shares the logger, the panic handler and standard error of the program that uses it. */
  readonly joinsProgram: boolean;
  /** Whether an `anyerror` can arrive as an error that only the library's bodies name. */
  readonly knowsErrorsOfBodies: boolean;
  /** Whether the API and the shims can be in one compilation. */
  readonly canBeStatic: boolean;
  /** The text of the runtime's `library.zig`. */
  libraryFile(settings: LibrarySettings, plan: Plan, symbols: Symbols): string;
  /** Further options for a function's shim. */
  shimOptions(declaration: Declaration): string[];
  /** Further files for the API's runtime folder. */
  apiFiles(plan: Plan, symbols: Symbols): Files;
}

export function currentWire(likeBuilds: boolean): Wire {
  return {
    runtimeFolder: "runtime",
    isBundled: true,
    hasAliases: true,
    joinsProgram: true,
    knowsErrorsOfBodies: true,
    canBeStatic: true,
    libraryFile: (settings, plan, symbols) =>
      renderLibrary({
        ...settings,
        ...runtimeSettings(plan, symbols, settings.side),
        likeBuilds: String(likeBuilds),
        parts: runtimeParts(plan, settings.side),
        isProbe: settings.side === "probe",
      }),
    shimOptions: () => [],
    apiFiles: (plan, symbols) =>
      new Map([...v2SymbolsList(plan, symbols), ...(likeBuilds ? likeBuildsList(plan, symbols) : [])]),
  };
}
