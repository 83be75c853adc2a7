import { spawn } from "node:child_process";
import { onInterrupt } from "../base/interrupt.js";

export interface Run {
  /** What the compiler printed, as bytes. */
  readonly output: string;
}

/** The compiler could not be started at all. */
export class NoCompiler extends Error {
  override name = "NoCompiler";
}

export function runZig(zig: string, args: readonly string[]): Promise<Run> {
  return new Promise((resolve, reject) => {
    const child = spawn(zig, args, { stdio: ["ignore", "pipe", "pipe"] });
    const release = onInterrupt(() => child.kill());
    const chunks: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk: Buffer) => chunks.push(chunk));
    child.on("error", (error) => reject(new NoCompiler(error.message)));
    child.on("close", (_, signal) => {
      release();
      const ending = signal ? `\nThe compiler was ended by ${signal}.\n` : "";
      resolve({ output: Buffer.concat(chunks).toString("latin1") + ending });
    });
  });
}
