import { spawn, type StdioOptions } from "node:child_process";
import { fstatSync } from "node:fs";
import { onInterrupt } from "../base/interrupt.js";

export interface Run {
  /** What the compiler printed, as bytes. */
  readonly output: string;
  /** How it ended, unless that was with success or with the status of a compile error. */
  readonly crash?: string;
}

/** The compiler could not be started at all. */
export class NoCompiler extends Error {
  override name = "NoCompiler";
}

/** `zig build` gives a step a pipe for its progress. One compiler at a time writes there, so that no two records mix. */
const progressPipe = {
  descriptor: process.platform === "win32" ? NaN : Number(process.env.ZIG_PROGRESS || NaN),
  isInUse: false,
};

export function runZig(zig: string, args: readonly string[]): Promise<Run> {
  const showsProgress = !progressPipe.isInUse && isOpenPipe(progressPipe.descriptor);
  progressPipe.isInUse ||= showsProgress;
  const stdio: StdioOptions = ["ignore", "pipe", "pipe", showsProgress ? progressPipe.descriptor : "ignore"];
  const env = { ...process.env, ZIG_PROGRESS: showsProgress ? "3" : undefined };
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

/** A program between `zig build` and this one may have passed on the variable without the pipe. */
function isOpenPipe(descriptor: number): boolean {
  try {
    return descriptor > 2 && fstatSync(descriptor).isFIFO();
  } catch {
    return false;
  }
}
