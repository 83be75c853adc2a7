// Matches a piece of code in the old release with its new version, node by node, and pairs up the names in
// the two. Layout and comments are ignored.
import { importOf } from "../../model/load/imports.js";
import type { Referent } from "../../model/resolve/referents.js";
import { definitionOf } from "../../model/resolve/scopes.js";
import type { Access, Node, TypePrefix } from "../../syntax/expressions.js";
import { childrenOf, containerOf, contains } from "../../syntax/walk.js";
import type { Api } from "./api.js";
import { parameterNames, parametersOf, type Piece } from "./pieces.js";

/**
 * How two pieces differ in their own text. `text`: they certainly differ. `traded`: two parameters of a
 * function type have changed places. `module`: the answer depends on another module, which `diff` cannot
 * read.
 */
export type Mismatch = "text" | "traded" | "module";

/** Of two mismatches, the one to report: a certain difference outranks a possible one. */
export function graver(first: Mismatch | undefined, second: Mismatch | undefined): Mismatch | undefined {
  return first === "text" || first === "traded" ? first : (second ?? first);
}

/** Bounds the work on constants that are defined by one another. Past it, two pieces count as different. */
const maxExpansions = 500;

export class Alignment {
  mismatch: Mismatch | undefined;
  readonly referents: [Referent, Referent][] = [];
  /** Each `x.name` whose `x` the resolver does not know, in both releases. */
  readonly members: [Access, Access][] = [];
  /** Whether the symbols of a sealed field's accessors have changed. */
  movesSymbol = false;
  private expansionsLeft = maxExpansions;

  constructor(
    private readonly old: Api,
    private readonly next: Api,
  ) {}

  pieces(old: Piece, next: Piece): void {
    if (old.length !== next.length) return this.note("text");
    old.forEach((item, index) => this.items(item, next[index] ?? item));
  }

  private note(mismatch: Mismatch): void {
    this.mismatch = graver(this.mismatch, mismatch);
  }

  private items(old: Node | string, next: Node | string): void {
    if (typeof old !== "string" && typeof next !== "string") return this.nodes(old, next);
    if (this.old.wordOf(old) !== this.next.wordOf(next)) this.note("text");
  }

  /** Names are paired before constants are expanded, so that a change is blamed on the constant that was edited. */
  private nodes(old: Node, next: Node): void {
    const [before, after] = [this.old.referentOf(old), this.next.referentOf(next)];
    if (before && after && labelOf(before) === labelOf(after))
      return void this.referents.push([before, after]);
    if (!before && !after && this.alike(old, next)) return;

    const [from, to] = [this.old.targetOf(old), this.next.targetOf(next)];
    const [value, newValue] = [this.old.valueOf(old), this.next.valueOf(next)];
    if ((value || newValue) && this.expansionsLeft-- > 0) return this.nodes(value ?? old, newValue ?? next);
    if (from && to && labelOf(from) === labelOf(to)) return void this.referents.push([from, to]);
    const errors = this.old.errorsOf(old);
    if (errors && errors.join("\0") === this.next.errorsOf(next)?.join("\0")) return;
    // If both sides take the same names from other modules, the difference is in the API's own text, such as
    // an added `?` or `*`, and is certain.
    this.note(this.old.modulePathsIn(old) === this.next.modulePathsIn(next) ? "text" : "module");
  }

  /** Whether two nodes are the same construct. If they are, their children are aligned too. */
  private alike(old: Node, next: Node): boolean {
    const [sealed, newSealed] = [this.old.sealedType(old), this.next.sealedType(next)];
    if (sealed && newSealed) {
      this.movesSymbol ||= sealed.symbol !== newSealed.symbol;
      this.nodes(sealed.type, newSealed.type);
    } else if (old.kind === "function type" && next.kind === "function type") {
      if (old.parameters.length !== next.parameters.length) return false;
      if (movedNames(parameterNames(old), parameterNames(next)).length > 0) this.note("traded");
      this.pieces(
        [...parametersOf(old).flat(), ...old.attributes, old.result],
        [...parametersOf(next).flat(), ...next.attributes, next.result],
      );
    } else if (old.kind === "derived type" && next.kind === "derived type") {
      const isLevel = old.prefixes.length === next.prefixes.length;
      const [before, after] = isLevel
        ? [childrenOf(old), childrenOf(next)]
        : [layersOf(this.old, old), layersOf(this.next, next)];
      if (before.length !== after.length) return false;
      this.pieces(before, after);
    } else {
      if (shapeOf(this.old, old) !== shapeOf(this.next, next)) return false;
      if (old.kind === "access" && next.kind === "access") this.members.push([old, next]);
      if (!assetOf(this.old, old)) this.pieces(childrenOf(old), childrenOf(next));
    }
    return true;
  }
}

/** The names that are in both lists, at different positions. `_` is not a name, and never counts as moved. */
export function movedNames(old: readonly string[], next: readonly string[]): string[] {
  return old.filter((name, index) => name !== "_" && next.includes(name) && next[index] !== name);
}

/** Two referents are paired only if they have the same label. */
function labelOf(referent: Referent): string {
  if (referent.kind === "foreign") return ["", referent.module, ...referent.names].join("\0");
  return referent.kind === "declaration" ? referent.declaration.kind : referent.kind;
}

/** A node's own words, with a gap for each child. */
function shapeOf(api: Api, node: Node): string {
  const asset = assetOf(api, node);
  if (node.kind === "builtin" && asset) return node.name + asset.toString("latin1");
  if (node.kind === "error set") return `error ${api.errorsOf(node)?.join("\0")}`;
  // Renaming the `T` of a signature changes nothing.
  const parameter = node.kind === "identifier" ? definitionOf(node) : undefined;
  const holder = parameter?.kind === "parameter" ? parameter.parent : undefined;
  if (holder?.kind === "function" && holder.body && !contains(holder.body, node.start))
    return `parameter ${holder.parameters.findIndex((each) => each === parameter)}`;

  const { file } = containerOf(node);
  const children = childrenOf(node);
  const gaps = [node.start, ...children.map(({ end }) => end)].map((start, index) =>
    file
      .wordsIn({ start, end: children[index]?.start ?? node.end })
      .filter((word) => word !== ",")
      .join(" "),
  );
  return [node.kind, ...gaps].join("\0");
}

function assetOf({ library }: Api, node: Node): Buffer | undefined {
  const target = node.kind === "builtin" ? importOf(node) : undefined;
  return target?.kind === "asset" ? library.assets.get(target.path) : undefined;
}

/**
 * A type's prefixes and its element, with constants expanded. If `Text` is `[]u8`, `?Text` has the layers of
 * `?[]u8`.
 */
function layersOf(api: Api, type: Node): Node[] {
  const prefixes: TypePrefix[] = [];
  let element = type;
  for (let steps = 0; steps < maxExpansions; steps++) {
    const value: Node = api.valueOf(element) ?? element;
    if (value.kind === "derived type") prefixes.push(...value.prefixes);
    else if (value === element) break;
    element = value.kind === "derived type" ? value.element : value;
  }
  return [...prefixes, element];
}
