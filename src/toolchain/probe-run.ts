// One run of the compiler on a probe: writes the files to a workspace, compiles them, and reads the answers and the
// errors.
import { basename, join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import { reportProgress } from "../base/progress.js";
import { ownModules } from "../disk/own-modules.js";
import type { ProbeProgram } from "../emit/probe.js";
import { packageRoot } from "../package-root.js";
import { type Run, runZig } from "./compiler.js";
import { type ProbeError, restate, withoutCompiler } from "./errors.js";
import { hasReports, type Messages, readMessages } from "./messages.js";
import { moduleArguments, type Linking } from "./modules.js";
import type { Transcript } from "./transcript.js";
import { TemporaryWorkspaces, type Workspaces } from "./workspaces.js";

export interface Toolchain extends Linking {
  readonly zig: string;
  /** Target triples. None means this machine. */
  readonly targets: readonly string[];
  /** The folders to compile in. If absent, each run gets a temporary folder of its own. */
  readonly workspaces?: Workspaces;
  /** Collects what was asked about bodies, and which functions ran at compile time. */
  readonly transcript?: Transcript;
  /**
   * Allows a retry with LLVM when Zig's own back end crashes, and notes that it was needed. If absent, any
   * crash is a refusal.
   */
  readonly fallback?: { usesLlvm: boolean };
}

export interface ProbeResult extends Omit<Messages, "errors"> {
  readonly errors: readonly ProbeError[];
}

const noTests = join(packageRoot, "build", "roots", "empty.zig");

let runs = 0;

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
  const { fallback } = toolchain;
  const rootName = basename(toolchain.root);
  const copy = program.isLowered ? join(folder, "lowered") : undefined;
  const probe = join(folder, "probe", rootName);
  const run = (usesLlvm: boolean): Promise<Run> => {
    reportProgress(`asking the compiler (run ${++runs}: ${target ?? "this machine"}, ${mode})`);
    return runZig(toolchain, [
      ...(program.isTest ? ["test", "--test-runner", probe] : ["build-obj"]),
      ...["-fno-emit-bin", "-fstrip", "--color", "off", "--cache-dir", cache],
      program.subjectAt ? "-freference-trace=4096" : "-fno-reference-trace",
      ...(usesLlvm ? ["-fllvm"] : []),
      ...["-O", mode, ...(target === undefined ? [] : ["-target", target])],
      ...moduleArguments(toolchain, program.isTest ? noTests : probe, copy, target),
    ]);
  };
  const first = await run(fallback?.usesLlvm ?? false);
  let messages = answersOf(first);
  if (!messages && fallback) {
    messages = answersOf(await run(true));
    fallback.usesLlvm = true;
  }
  if (!messages) throw crashed(first);
  const modules = ownModules(toolchain).map((module) =>
    copy === undefined ? module : { ...module, root: join(copy, fromBytes(module.rootPath)) },
  );
  return { ...messages, errors: messages.errors.map((error) => restate(error, program, probe, modules)) };
}

/**
 * Undefined after a crash. A probe answers in compile errors, so output without any also means a crash: some
 * launchers of the compiler hide its exit status.
 */
function answersOf({ output, crash }: Run): Messages | undefined {
  const messages = readMessages(output);
  return crash === undefined && messages.reports.length + messages.errors.length > 0 ? messages : undefined;
}

export const useLlvm = {
  message:
    "Zig's own back end crashes on some code that LLVM compiles: " +
    "pass `-fllvm` to the compiler, or in build.zig set `use_llvm = true` on the library",
};

function crashed({ output, crash }: Run): Refusal {
  const message = `the Zig compiler crashed while it analysed the library${crash ? ` (${crash})` : ""}`;
  const lastWords = hasReports(output) ? "" : output.trimEnd().split("\n").slice(0, 20).join("\n");
  const diagnostic = problem("compiler-crashed", { message }, withoutCompiler, useLlvm);
  return new Refusal([{ ...diagnostic, output: fromBytes(lastWords) }]);
}
