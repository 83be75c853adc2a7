import { setFlagsFromString } from "node:v8";

/**
 * A run is short and its profile is flat, so V8's optimizing compiler costs more than it saves: half of the processor
 * time, on other threads. This has it start later. Later versions of V8 lack the flag, and have a cheaper compiler.
 */
export function tuneForShortRun(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--sparkplug --interrupt-budget=1500000");
}
