// Finds the questions whose types do not compile. `runtime/probe/types.zig` walks each type, and logs its parts and
// whether it compiled. A type is broken if it never logs success, or if one of its parts is broken.
import { append } from "../base/collections.js";
import type { LogLine } from "./messages.js";

/** The numbers of the questions whose type leads to one that does not compile. */
export function questionsWithBrokenTypes(log: readonly LogLine[]): number[] {
  const holders = new Map<string, string[]>();
  const compiled = new Set<string>();
  const roots: [question: number, type: string][] = [];
  for (const { kind, values } of log) {
    const [first = "", second = ""] = values;
    if (kind === "part") append(holders, second, first);
    else if (kind === "type") compiled.add(first);
    else if (kind === "root") roots.push([Number(first), second]);
  }
  const broken = new Set(
    [...holders.keys(), ...roots.map(([, type]) => type)].filter((type) => !compiled.has(type)),
  );
  for (const type of broken) for (const holder of holders.get(type) ?? []) broken.add(holder);
  return roots.flatMap(([question, type]) => (broken.has(type) ? question : []));
}
