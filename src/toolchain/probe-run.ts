import { basename, dirname, join, relative, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import type { ProbeProgram, Question } from "../emit/probe.js";
import type { Container } from "../syntax/tree.js";
import { runZig } from "./compiler.js";
import { type CompileError, type Place, readMessages, type Report } from "./messages.js";
import { moduleArguments, type Modules } from "./modules.js";
import { type Transcript, withoutWatches } from "./transcript.js";
import { TemporaryWorkspaces, type Workspaces } from "./workspaces.js";

export interface Toolchain extends Modules {
  readonly zig: string;
  /** The library's root file. */
  readonly root: string;
  /** Target triples. None means this machine. */
  readonly targets: readonly string[];
  /** Without these, each run has a folder of its own. */
  readonly workspaces?: Workspaces;
  /** Gets what was asked about bodies, and which functions ran at compile time. */
  readonly transcript?: Transcript;
}

export interface ProbeError {
  readonly message: string;
  readonly text: string;
  /** What led the compiler to it. Absent if that was a pass over all the signatures, or is not known. */
  readonly subject?: Question | Container;
  /** Where it is. Here and below, paths are from the folder of the library's root file. */
  readonly place?: Place;
  /** The references on the way there, innermost first. */
  readonly references: readonly Place[];
}

export interface ProbeResult {
  readonly reports: readonly Report[];
  readonly errors: readonly ProbeError[];
  readonly output: string;
}

/** Compiles a probe for one target and mode. */
export async function runProbe(
  toolchain: Toolchain,
  program: ProbeProgram,
  target: string | undefined,
  mode: string,
): Promise<ProbeResult> {
  const workspaces = toolchain.workspaces ?? new TemporaryWorkspaces();
  try {
    return await workspaces.withFiles(program.files, (folder, cache) =>
      compile(toolchain, program, folder, cache, target, mode),
    );
  } finally {
    if (!toolchain.workspaces) workspaces.close();
  }
}

async function compile(
  toolchain: Toolchain,
  program: ProbeProgram,
  folder: string,
  cache: string,
  target: string | undefined,
  mode: string,
): Promise<ProbeResult> {
  const rootName = basename(toolchain.root);
  const library = program.isLowered ? join(folder, "lowered", rootName) : toolchain.root;
  const { output } = await runZig(toolchain.zig, [
    ...[
      "build-obj",
      "-fno-emit-bin",
      "-fstrip",
      "--color",
      "off",
      program.subjectAt ? "-freference-trace=4096" : "-fno-reference-trace",
      "--cache-dir",
      cache,
    ],
    ...["-O", mode, ...(target === undefined ? [] : ["-target", target])],
    ...moduleArguments(toolchain, join(folder, "probe", rootName), library, target),
  ]);

  // Errors in the lowered copy are shown at the sources, whose lines are the same.
  const copy = new RegExp(`^.*${basename(folder)}[\\\\/]lowered[\\\\/]`, "gm");
  const sources = toBytes(dirname(toolchain.root) === "." ? "" : dirname(toolchain.root) + sep);
  const show = (text: string): string => withoutWatches(text.replace(copy, () => sources));
  const { reports, errors } = readMessages(output);
  const located = errors.map((error) => ({
    ...locate(error, program, folder, library),
    text: show(error.text),
  }));
  return { reports, errors: located, output: show(output) };
}

function locate(
  { message, places }: CompileError,
  program: ProbeProgram,
  folder: string,
  library: string,
): Omit<ProbeError, "text"> {
  const root = toBytes(join(basename(folder), "probe", basename(library)));
  const line = places.find(({ path }) => path.endsWith(root))?.line ?? -1;
  const fromRoot = places.map((place) => ({
    ...place,
    path: toBytes(relative(dirname(library), fromBytes(place.path)).replaceAll(sep, "/")),
  }));
  const references = fromRoot.filter(({ referrer }) => referrer !== undefined);
  return { message, subject: program.subjectAt?.(line), place: fromRoot[0], references };
}
