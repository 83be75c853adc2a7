// Everything that only `--wire 1` needs is in this folder. It is frozen: binaries that were built with it rely on
// its exact behaviour, faults included. Only `runtime/probe.zig`, which is in no output, may follow the generator.
import type { Wire } from "../emit/wire.js";
import type { Code } from "../model/uses/code.js";
import renderLibrary from "./library.hbs";
import { looksAtWriter, startsThreads } from "./writers.js";

export function firstWire(code: Code): Wire {
  const hasThreads = startsThreads(code.resolver.library);
  return {
    runtimeFolder: "runtime-wire1",
    isBundled: false,
    hasAliases: false,
    joinsProgram: false,
    knowsErrorsOfBodies: false,
    canBeStatic: false,
    libraryFile: (settings) =>
      renderLibrary({
        ...settings,
        startsThreads: String(settings.side === "exports" && hasThreads),
        isProbe: settings.side === "probe",
      }),
    shimOptions: (declaration) =>
      hasThreads && looksAtWriter(code, declaration) ? [".looks_at_writer = true"] : [],
    apiFiles: () => new Map(),
  };
}
