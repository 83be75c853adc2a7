// Starts the Zig compiler and collects what it prints. `messages.ts` interprets the output.
import { spawn, type StdioOptions } from "node:child_process";
import { fstatSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onInterrupt } from "../base/interrupt.js";
import { temporaryFolder } from "../disk/temporary.js";
import type { ModuleGraph } from "../module-graph.js";

export interface Run {
  /** What the compiler printed, as bytes. */
  readonly output: string;
  /** The signal or exit status of a crash. Absent after success or an ordinary compile error. */
  readonly crash?: string;
}

/** The compiler could not be started at all. */
export class NoCompiler extends Error {
  override name = "NoCompiler";
}

/**
 * `zig build` gives a step a pipe for its progress. One compiler at a time writes there, so that no two
 * progress messages mix.
 */
const progressPipe = {
  descriptor: process.platform === "win32" ? NaN : Number(process.env.ZIG_PROGRESS || NaN),
  isInUse: false,
};

export interface Compiler {
  readonly zig: string;
  readonly graph?: ModuleGraph;
}

/** Windows allows 32,767 characters, quotes included. */
const longestCommand = 28_000;

export async function runZig(compiler: Compiler, args: readonly string[]): Promise<Run> {
  if (args.join('" "').length <= longestCommand) return spawnZig(compiler, args);
  const [subcommand = "", ...rest] = args;
  const folder = temporaryFolder(join(tmpdir(), "zig-apigen-"));
  try {
    const file = join(folder.path, "arguments");
    writeFileSync(file, rest.map((argument) => `"${escapeArgument(argument)}"`).join(" "));
    return await spawnZig(compiler, [subcommand, `@${file}`]);
  } finally {
    folder.remove();
  }
}

/** In a response file, backslashes are special only before a quote of either kind. */
function escapeArgument(argument: string): string {
  return argument.replace(
    /(\\*)(["']|$)/g,
    (_, slashes: string, end: string) => slashes + slashes + (end && `\\${end}`),
  );
}

function spawnZig({ zig, graph }: Compiler, args: readonly string[]): Promise<Run> {
  const showsProgress = !progressPipe.isInUse && isOpenPipe(progressPipe.descriptor);
  progressPipe.isInUse ||= showsProgress;
  const stdio: StdioOptions = ["ignore", "pipe", "pipe", showsProgress ? progressPipe.descriptor : "ignore"];
  const env = { ...process.env, ...graph?.environment, ZIG_PROGRESS: showsProgress ? "3" : undefined };
  return new Promise((resolve, reject) => {
    const child = spawn(zig, args, { stdio, env });
    const release = onInterrupt(() => child.kill());
    const chunks: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk: Buffer) => chunks.push(chunk));
    child.on("error", (error) => reject(new NoCompiler(error.message)));
    child.on("close", (status, signal) => {
      release();
      if (showsProgress) progressPipe.isInUse = false;
      const crash = signal ?? (status === 0 || status === 1 ? undefined : `exit status ${status}`);
      resolve({ output: Buffer.concat(chunks).toString("latin1"), crash });
    });
  });
}

/** A wrapper script may have passed on `ZIG_PROGRESS` without the pipe that it names. */
function isOpenPipe(descriptor: number): boolean {
  try {
    return descriptor > 2 && fstatSync(descriptor).isFIFO();
  } catch {
    return false;
  }
}
