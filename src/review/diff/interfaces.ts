import { posix } from "node:path";
import { quote } from "../../syntax/literals.js";
import type { Container } from "../../syntax/tree.js";
import { type Api, holderOf } from "./api.js";
import type { Comparison } from "./comparison.js";
import { hasTags, type Piece, pieceOf, typeOf } from "./pieces.js";
import { say } from "./report.js";

/**
 * Judges whether built plugins still load. Each field of an interface has a fingerprint, even if no function
 * reaches the interface. The API does not say which structs the host loads as interfaces, so any struct that
 * holds a function may be an interface.
 */
export function compareInterfaces(comparison: Comparison): void {
  const { old, pairing, surface, byStructure } = comparison;
  for (const [before, after] of pairing.counterparts) {
    const isCertain = before.declarations.has("apigen_interface");
    if (!surface.exposed.has(before) || !(isCertain || holdsFunction(old.api, before))) continue;
    const name = surface.nameOf(before);
    const causes = [...before.fields.values()].flatMap((field) => {
      const other = after.fields.get(field.name);
      if (!other) return [];
      const { mismatch, reached } = byStructure.compare(typeOf(field), typeOf(other));
      const edited = reached.flatMap((cause) => comparison.entryFor(cause) ?? []);
      return mismatch || reached.length > 0 ? [comparison.entry(before, after), ...edited] : [];
    });
    if (byStructure.compare(interfaceName(before), interfaceName(after)).mismatch)
      causes.push(comparison.entry(before, after));
    for (const entry of causes) {
      if (isCertain) entry.add("breaks-built", say`plugins that implement ${name} no longer load`);
      else if (!entry.has("breaks-built"))
        entry.add("unjudged", say`if plugins implement ${name}, they no longer load`);
    }
  }
}

function holdsFunction(api: Api, container: Container): boolean {
  const nodes = new Set(
    hasTags(container) ? [] : api.nodesIn([...container.fields.values()].flatMap(typeOf)),
  );
  for (const node of nodes) {
    const value = node.parent?.kind === "call" ? undefined : api.valueOf(node);
    for (const inner of api.nodesIn(pieceOf(value))) nodes.add(inner);
  }
  return [...nodes].some(({ kind }) => kind === "function type");
}

function interfaceName(container: Container): Piece {
  const chosen = container.declarations.get("apigen_interface");
  if (chosen?.kind === "constant") return pieceOf(chosen.value);
  return [quote(holderOf(container)?.name ?? posix.basename(container.file.path, ".zig"))];
}
