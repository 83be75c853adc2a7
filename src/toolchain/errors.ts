// Restates the compiler's errors about a probe as errors about the user's own files.
import { basename, dirname, join, relative, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { type Diagnostic, type Note, problem, Refusal } from "../base/diagnostic.js";
import type { ModuleOnDisk } from "../disk/own-modules.js";
import type { ProbeProgram, Question } from "../emit/probe.js";
import { folderOfModule } from "../model/load/modules.js";
import type { File } from "../syntax/file.js";
import type { Container } from "../syntax/tree.js";
import {
  type CompileError,
  isCallNote,
  missingModuleIn,
  type Place,
  type Remark,
  withoutQuotedSource,
} from "./messages.js";

/** A byte of one of the library's files. */
export interface Spot {
  readonly file: File;
  readonly offset: number;
}

export interface Step {
  /** Absent outside the library. */
  readonly spot?: Spot;
  /** As in `Reference`. Absent for the place of the error itself. */
  readonly referrer?: string;
  readonly isInlined: boolean;
}

export interface ProbeError {
  readonly message: string;
  /** With its notes, as the compiler would print it for the sources. */
  readonly text: string;
  /** The error's file and line, which identify it from one run to the next. */
  readonly identity: string;
  /**
   * The question or type that led the compiler to the error. Absent if unknown, or if the error came from the check
   * of all signatures together.
   */
  readonly subject?: Question | Container;
  /**
   * The way to the error, innermost first: its own place, the calls that were inlined there, and then the references.
   */
  readonly way: readonly Step[];
}

/**
 * `probe` is the path of the probe's root file. `modules` are the library's modules as compiled: the sources or their
 * copy.
 */
export function restate(
  error: CompileError,
  program: ProbeProgram,
  probe: string,
  modules: readonly ModuleOnDisk[],
): ProbeError {
  // The compiler may print a path relative to any parent folder, so only the last folders of a path are compared.
  const inProbe = toBytes(relative(join(probe, "../../.."), dirname(probe)) + sep);
  const spotOf = (place: Place | undefined): Spot | undefined =>
    place &&
    modules
      .map((module) => program.spotAt?.(pathIn(module, fromBytes(place.path)), place.line, place.column))
      .find(Boolean);
  const calls = error.notes.filter(isCallNote);
  const way: Step[] = [
    ...[error, ...calls].map(({ place }, index) => ({
      spot: spotOf(place),
      isInlined: index < calls.length,
    })),
    ...error.references.map((reference) => ({ ...reference, spot: spotOf(reference) })),
  ];
  const isInProbe = ({ place }: Remark): boolean => place?.path.includes(inProbe) === true;
  const nearest = way.find(({ spot }) => spot)?.spot;
  const heading = isInProbe(error)
    ? show("error", { message: error.message, excerpt: [] }, nearest)
    : show("error", error, spotOf(error.place));
  const notes = error.notes.filter((note) => !isInProbe(note));
  // An error in `std` says little without the line that leads there.
  const isPlaced = isInProbe(error) || [error, ...calls].some(({ place }) => spotOf(place));
  const lines = [
    ...heading,
    ...notes.flatMap((note) => show("note", note, spotOf(note.place))),
    ...(isPlaced || !nearest ? [] : show("note", { message: "reached from here", excerpt: [] }, nearest)),
  ];

  const rootFile = inProbe + toBytes(basename(probe));
  const asked = [error.place, ...error.notes.map(({ place }) => place), ...error.references].find((place) =>
    place?.path.endsWith(rootFile),
  );
  return {
    message: error.message,
    text: lines.join("\n"),
    identity: `${way[0]?.spot?.file.path ?? basename(error.place?.path ?? "")}:${error.place?.line}`,
    subject: asked && program.subjectAt?.(asked.line),
    way,
  };
}

/** The path that `file` has in the library, if it belongs to this module. */
function pathIn({ name, root, rootPath }: ModuleOnDisk, file: string): string {
  const path = relative(dirname(root), file);
  return path === basename(root) ? rootPath : folderOfModule(name) + toBytes(path.replaceAll(sep, "/"));
}

/**
 * Formats an error or a note. The compiler quoted the probe's edited copy, so a line of the library is quoted again
 * from the source.
 */
function show(label: string, { message, place, excerpt }: Remark, spot: Spot | undefined): string[] {
  const location = spot?.file.source.note(spot.offset, "").location;
  if (!location)
    return [
      `${place ? `${place.path}:${place.line}:${place.column}: ` : ""}${label}: ${message}`,
      ...excerpt,
    ];
  const { file, line, column, sourceLine } = location;
  return [
    `${toBytes(file)}:${line}:${column}: ${label}: ${message}`,
    ...withoutQuotedSource(excerpt),
    toBytes(sourceLine),
    `${" ".repeat(column - 1)}^`,
  ];
}

export const withoutCompiler: Note = {
  message:
    "pass `--no-infer` to run no compiler: inferred error sets then become `anyerror`, and no field is sealed",
};

export const giveModules: Note = {
  message:
    "give each named module that the library imports with `--module NAME=PATH`, or in build.zig add it before `addLibrary`",
};

const mostErrorsShown = 10;

/** The refusal for errors that remain whichever functions are left out. */
export function cannotAnalyse(errors: readonly ProbeError[], ...notes: Note[]): Refusal {
  const texts = [...new Set(errors.map(({ text }) => text))];
  const more = texts.length > mostErrorsShown ? [`and ${texts.length - mostErrorsShown} more errors`] : [];
  const diagnostic: Diagnostic = problem(
    "probe-failed",
    { message: "the compiler could not analyse the library" },
    ...notes,
    ...(errors.some((error) => missingModuleIn(error) !== undefined) ? [giveModules] : []),
    withoutCompiler,
  );
  return new Refusal([
    { ...diagnostic, output: fromBytes([...texts.slice(0, mostErrorsShown), ...more].join("\n")) },
  ]);
}
