// Estimates from an API's text whether a function has the same symbol in wire 1 and wire 2, for when the
// probe did not answer that. `runtime/types/fingerprint.zig` has the exact rule: the symbol changes if the
// signature reaches a stream, an `Io` or a large graph of types.
import { remember } from "../../base/collections.js";
import type { Node } from "../../syntax/expressions.js";
import { spellName } from "../../syntax/literals.js";
import { isBuiltin } from "../../syntax/queries.js";
import { type Fn, isContainer } from "../../syntax/tree.js";
import { lastWordOf } from "../../syntax/walk.js";
import type { Api, Subject } from "./api.js";
import { parametersOf, type Piece, pieceOf, typeOf } from "./pieces.js";
import { type Reason, say } from "./report.js";

/** What a signature, a container, a field or a constant leads to. */
interface TypeCount {
  /** Upper bounds for the number of types that it spells out, and for the pointers among them. */
  types: number;
  pointers: number;
  readonly next: Subject[];
  /**
   * `changed` is the first stream or `Io` that it names. `unknown` is the first name that the text does not
   * define.
   */
  changed?: string;
  unknown?: string;
}

// A graph of types within these bounds is also within the limits of `components.zig` and `v1_hash.zig`, where
// a shared type counts twice. `steps` only bounds the recursion in this file.
const most = { types: 31, pointers: 32, typeDepth: 24, pointerDepth: 6, steps: 100 };

const changedInStd = ["std.Io", "std.Io.Reader", "std.Io.Writer"];

export class WireEstimates {
  private readonly parts = new Map<Subject, TypeCount>();

  constructor(private readonly api: Api) {}

  /** Why the function's symbol changes, or may change. Undefined if it stays the same. */
  of(declaration: Fn): Reason | undefined {
    const start = this.read([...parametersOf(declaration).flat(), declaration.result]);
    const reached = new Set([start]);
    for (const part of reached) for (const subject of part.next) reached.add(this.partOf(subject));
    const all = [...reached];
    // Behind a generic type or a choice, a stream may not be reached after all.
    const [changed, unknown] = [all.find((part) => part.changed), all.find((part) => part.unknown)];
    if (changed?.changed && (!unknown || (changed === start && !start.unknown)))
      return {
        verdict: "breaks-built",
        sentence: say`it reaches ${changed.changed}, so it has another symbol in wire 2`,
      };
    if (unknown?.unknown)
      return {
        verdict: "unjudged",
        sentence: say`it has another symbol in wire 2 if ${unknown.unknown} leads to a stream, an ${"Io"} or a large graph of types`,
      };

    const total = (measure: "types" | "pointers"): number =>
      all.reduce((sum, part) => sum + part[measure], 0);
    const fewTypes = total("types") <= most.types || this.endsWithin(start, "types", most.typeDepth);
    const fewPointers =
      total("pointers") <= most.pointers || this.endsWithin(start, "pointers", most.pointerDepth);
    if (fewTypes && fewPointers) return undefined;
    return {
      verdict: "unjudged",
      sentence: say`it reaches so many types that it may have another symbol in wire 2`,
    };
  }

  /** Whether no path from `start` goes round a cycle, or adds up to more than `limit`. */
  private endsWithin(start: TypeCount, measure: "types" | "pointers", limit: number): boolean {
    const depths = new Map<TypeCount, number>();
    const depthOf = (part: TypeCount, steps: number): number => {
      if (steps > most.steps) return Infinity;
      return remember(depths, part, () => {
        depths.set(part, Infinity);
        const inner = part.next.map((subject) => depthOf(this.partOf(subject), steps + 1));
        return part[measure] + inner.reduce((a, b) => Math.max(a, b), 0);
      });
    };
    return depthOf(start, 0) <= limit;
  }

  private partOf(subject: Subject): TypeCount {
    return remember(this.parts, subject, () => {
      if (isContainer(subject)) return { types: 1, pointers: 0, next: [...subject.fields.values()] };
      if (subject.kind === "field") return this.read(typeOf(subject));
      if (subject.kind !== "constant") return { types: 0, pointers: 0, next: [], unknown: subject.name };
      return this.read(pieceOf(subject.value));
    });
  }

  private read(piece: Piece): TypeCount {
    const part: TypeCount = { types: 0, pointers: 0, next: [] };
    // The `.b` of `a().b` comes after the `a`, so that a message names the first obstacle.
    const placeOf = (node: Node): number => (node.kind === "access" ? lastWordOf(node) : node).start;
    for (const node of this.api.nodesIn(piece).sort((a, b) => placeOf(a) - placeOf(b))) {
      const target = this.api.targetOf(node);
      if (target?.kind === "container") part.next.push(target.container);
      else if (target?.kind === "declaration") part.next.push(target.declaration);
      else if (target)
        addForeign(part, [target.module || "apigen", ...target.names.map(spellName)].join("."));
      else addSyntax(part, node);
    }
    return part;
  }
}

function addForeign(part: TypeCount, name: string): void {
  if (changedInStd.includes(name)) part.changed ??= name;
  else if (name !== "std.mem.Allocator") part.unknown ??= name;
  else {
    // The types and pointers on the longest path through an allocator's vtable.
    part.types += 6;
    part.pointers += 3;
  }
}

function addSyntax(part: TypeCount, node: Node): void {
  if (node.kind === "type prefix" && node.form !== "?") part.pointers++;
  if (["type prefix", "error union", "function type"].includes(node.kind) || isBuiltin(node, "@Vector"))
    part.types++;
  else if (node.kind === "builtin") part.unknown ??= node.name;
  else if (node.kind === "if" || node.kind === "switch") part.unknown ??= node.kind;
  else if (node.kind === "access") part.unknown ??= `.${node.name.text}`;
}
