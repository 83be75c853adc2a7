// Keeps memories in a folder of Zig's cache. Each file is replaced atomically, and carries its own key and checksum.
// Two builds at once, or an interrupt, can therefore cost time but never change a result.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Memory } from "./memory.js";
import { digestOf } from "./stamps.js";

/** `previous` is useful when an edit is undone, as after a typo. */
const slots = ["latest", "previous"] as const;
export type Slot = (typeof slots)[number];

const digestLength = 64;

export function* storedMemories(folder: string, key: string): Generator<[Slot, Memory]> {
  for (const slot of slots) {
    const memory = read(join(folder, slot));
    if (memory?.key === key) yield [slot, memory];
  }
}

function read(file: string): Memory | undefined {
  try {
    const stored = readFileSync(file);
    const contents = stored.subarray(digestLength);
    return stored.toString("latin1", 0, digestLength) === digestOf(contents)
      ? (deserialize(contents) as Memory)
      : undefined;
  } catch {
    return undefined;
  }
}

/** `origin` is the slot of the memory that this one was made from. */
export function store(folder: string, memory: Memory, origin?: Slot): void {
  const contents = serialize(memory);
  const unfinished = join(folder, `unfinished-${process.pid}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(unfinished, Buffer.concat([Buffer.from(digestOf(contents)), contents]));
  try {
    if (origin !== "latest") renameSync(join(folder, "latest"), join(folder, "previous"));
  } catch {
    // There is none yet, or another build has just moved it.
  }
  renameSync(unfinished, join(folder, "latest"));
}
