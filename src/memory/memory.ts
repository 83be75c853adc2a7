// What one run of the generator leaves for the next, so that an edit to a function's body does not cost a full run.
//
// A body is hidden if its text goes into no file of the API. A source is remembered as its hidden bodies and the
// gaps, which are the text between them. If only hidden bodies have changed, the output can differ in two ways:
// through what the passes read from every body (`traits.ts`), or through the compiler's answers (`confirm.ts`). When
// both are unchanged, the last output still stands. In every other case the generator starts from scratch.
import type { Diagnostic, Note } from "../base/diagnostic.js";
import type { Origin } from "../syntax/source.js";
import type { Stamp } from "./stamps.js";

export interface Memory {
  /** A digest of the options and the compiler. A memory is used only by a run with the same key. */
  readonly key: string;
  readonly sources: readonly RememberedSource[];
  /** All else that the output depends on: embedded files, other modules, headers and the generator itself. */
  readonly otherInputs: readonly Stamp[];
  /** The output files, except the lowered copies of `sources`, which `assemble` rebuilds. */
  readonly output: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
  /** A line for each declaration that is left out, with the reason. */
  readonly leftOut: readonly string[];
  /** The source locations whose line numbers appear in the output. */
  readonly cited: readonly Note[];
  readonly vocabulary: Vocabulary;
  /** Absent if the compiler was not needed. */
  readonly probe?: RememberedProbe;
}

export interface RememberedSource {
  /** Relative to the root file's folder. */
  readonly path: string;
  readonly origin: Origin;
  readonly stamp: Stamp;
  /** The text before, between and after the hidden bodies. It has one more item than `bodies`. */
  readonly gaps: readonly string[];
  readonly bodies: readonly HiddenBody[];
  /** The gaps that differ in the lowered copy, by number. Absent if there is no such copy. */
  readonly loweredGaps?: ReadonlyMap<number, string>;
  /** The gaps that differ in the copy that the probe compiles. */
  readonly probedGaps: ReadonlyMap<number, string>;
  /** The members that have code, but no hidden body. */
  readonly otherCode: readonly Code[];
  /** The names that the file's containers declare. */
  readonly declaredNames: ReadonlySet<string>;
  /** The names that the generator looked for among its identifiers. */
  readonly soughtNames: ReadonlySet<string>;
}

export interface Code {
  /** Absent if the compiler can reach this code without anything naming it, as with a field's default. */
  readonly name?: string;
  readonly isPublic: boolean;
  readonly text: string;
  /** Its place in `RememberedProbe.asked`, if the compiler was asked about it. */
  readonly asked?: number;
}

export interface HiddenBody extends Code {
  readonly isTest: boolean;
  /** The number of bytes from the start of the declaration to the start of `text`. */
  readonly headingLength: number;
  /** The number by which the probe reports that this function ran at compile time. */
  readonly watchId?: number;
  /** Whether the probe may skip this body when it has no question about it. See `toolchain/short-cuts.ts`. */
  readonly canBeCut: boolean;
  /** Whether a new mention of one of `Vocabulary.modeReaders` would make the probe run in more optimize modes. */
  readonly mayStartReadingMode: boolean;
}

/** The names that the passes look for in a body. A new mention of one can change the output. */
export interface Vocabulary {
  /** Functions and their aliases. */
  readonly functions: ReadonlySet<string>;
  /** Constants that hold an address. */
  readonly pointers: ReadonlySet<string>;
  /** Constants whose address may matter. */
  readonly constants: ReadonlySet<string>;
  readonly modeReaders: ReadonlySet<string>;
  /** The declarations that may use the address of a type's name. */
  readonly usersOfTypeIds: ReadonlySet<string>;
  /** The library's names for `std.c`. */
  readonly namesOfLibc: readonly string[];
  /** The declarations that may lead to a C function which a target lacks. */
  readonly mayNeedAbsentSymbols: ReadonlySet<string>;
  /** The names of the declarations that `model/plan/moving-state.ts` tracks. */
  readonly movingState: Readonly<Record<"variables" | "related" | "followed", ReadonlySet<string>>>;
  /** The public declarations of the root file. Absent if no file imports `root`. */
  readonly rootNames?: readonly string[];
}

export interface RememberedProbe {
  /** The program without its questions, and the files of the library's copy that are not among the sources. */
  readonly files: ReadonlyMap<string, string>;
  readonly asked: readonly Asked[];
  readonly passes: readonly RememberedPass[];
  readonly ranAtComptime: ReadonlySet<number>;
  /** The log scopes that are written in the sources, and those that only the compiler found. */
  readonly writtenScopes: ReadonlySet<string>;
  readonly foundScopes: ReadonlySet<string>;
  readonly searchedForOtherSystems: boolean;
}

/** The lines of the probe's root file that ask about one declaration. */
export interface Asked {
  readonly isFunction: boolean;
  readonly compiles: string;
  readonly errors?: { readonly line: string; readonly id: number };
  readonly hasFailed: boolean;
}

export interface RememberedPass {
  readonly triple: string | undefined;
  readonly mode: string;
  readonly analysesAll: boolean;
  /** The answers about error sets, by the id of the question. */
  readonly errorSets: ReadonlyMap<number, string | undefined>;
}

/** Rebuilds the text of a source, or with `otherGaps` of a copy. `prefixOf` gives statements to put first in a body. */
export function assemble(
  { gaps, bodies }: RememberedSource,
  otherGaps?: ReadonlyMap<number, string>,
  prefixOf: (body: HiddenBody) => string = () => "",
): string {
  return gaps
    .map((gap, index) => {
      const body = bodies[index];
      return (otherGaps?.get(index) ?? gap) + (body ? prefixOf(body) + body.text : "");
    })
    .join("");
}
