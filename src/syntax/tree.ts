import type { Branch } from "./expressions.js";
import type { Span, Tokens } from "./tokens.js";

export interface Marker {
  readonly kind: "offer" | "all" | "skip" | "opaque";
  /** The exact symbol of `@api("symbol")`. */
  readonly symbol?: string;
  readonly offset: number;
}

/** A file, or a struct, enum, union or opaque that a constant names. */
export interface Container {
  readonly tokens: Tokens;
  /** The constant whose value it is. A file has none. */
  readonly owner?: Binding;
  /** From its keyword to its closing brace. */
  readonly span: Span;
  readonly body: Span;
  readonly members: Member[];
  readonly declarations: Map<string, Declaration>;
  readonly fields: Map<string, Field>;
  /** Its `//!` markers. */
  readonly markers: Marker[];
}

interface Part {
  readonly container: Container;
  readonly span: Span;
}

interface Named extends Part {
  readonly name: string;
  readonly nameToken: number;
}

interface Declared extends Named {
  readonly isPublic: boolean;
  /** Such as `inline`, `export`, `extern` and `threadlocal`. */
  readonly modifiers: readonly string[];
  readonly markers: Marker[];
}

export interface Parameter {
  readonly nameToken?: number;
  readonly type: Span;
  readonly isComptime: boolean;
}

export interface Fn extends Declared {
  readonly kind: "function";
  readonly parameters: readonly Parameter[];
  /** With its `!`, if the error set is inferred. */
  readonly result: Span;
  /** Inside the braces. */
  readonly body?: Span;
}

export interface Binding extends Declared {
  readonly kind: "constant" | "variable";
  readonly type?: Span;
  readonly value?: Span;
  readonly branches: readonly Branch[];
  /** The branches that are container literals, by their first token. */
  containers: ReadonlyMap<number, Container>;
}

/** A tuple's field is named by its place. An enum's has no type. */
export interface Field extends Named {
  readonly kind: "field";
  readonly type?: Span;
  readonly value?: Span;
}

export interface Block extends Part {
  readonly kind: "test" | "comptime";
}

export type Declaration = Fn | Binding;
export type Member = Declaration | Field | Block;

export function newContainer(tokens: Tokens, span: Span, body: Span, owner?: Binding): Container {
  return { tokens, owner, span, body, members: [], declarations: new Map(), fields: new Map(), markers: [] };
}

export function hasMarker(marked: Declaration | Container, kind: Marker["kind"]): boolean {
  return marked.markers.some((marker) => marker.kind === kind);
}

/** The constants that lead from the top of its file to a container. */
export function ownersOf(container: Container): Binding[] {
  return container.owner ? [...ownersOf(container.owner.container), container.owner] : [];
}

/** A container and all that are nested in it, in the order of the source. */
export function containersIn(container: Container, found: Container[] = []): Container[] {
  found.push(container);
  for (const declaration of container.declarations.values()) {
    if (declaration.kind !== "constant") continue;
    for (const nested of declaration.containers.values()) containersIn(nested, found);
  }
  return found;
}
