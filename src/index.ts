// The package's public interface, for programs that call the generator without the command line.
import { type Diagnostic, Refusal } from "./base/diagnostic.js";
import { writeOutput } from "./disk/write.js";
import { summarize, type Summary } from "./model/plan/summary.js";
import { type Options, settle } from "./options.js";
import { translate } from "./pipeline.js";

export type { Diagnostic, Location, Note } from "./base/diagnostic.js";
export type { Marker } from "./options.js";
export type { Options, Summary };

export type Result =
  | {
      readonly ok: true;
      readonly summary: Summary;
      /** The paths of the files that were read. */
      readonly inputs: readonly string[];
      /** Warnings. */
      readonly diagnostics: readonly Diagnostic[];
    }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

/**
 * Writes the API and the export shims of one library. A library that is refused gives `ok: false`
 * and leaves the output folder as it was. Options that make no sense throw.
 */
export async function generate(options: Options): Promise<Result> {
  const settings = settle(options);
  try {
    const { plan, files, inputs, warnings } = await translate(settings);
    writeOutput(settings.out, files, inputs);
    return { ok: true, summary: summarize(plan), inputs, diagnostics: warnings };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, diagnostics: error.diagnostics };
    throw error;
  }
}
