import { setFlagsFromString } from "node:v8";

/**
 * Delays V8's optimizing compiler. A run is short and has no hot spot, so optimizing costs more than it saves: it
 * takes half of the processor time, on other threads. Later versions of V8 lack the flag, and have a cheaper
 * compiler.
 */
export function tuneForShortRun(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--sparkplug --interrupt-budget=1500000");
}
