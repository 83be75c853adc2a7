// The nodes of containers and their members. `expressions.ts` has the rest of the tree.
import type { Attribute, Block, Captures, Expression, Name, NodeBase, Parameter } from "./expressions.js";
import type { File } from "./file.js";
import type { Range } from "./source.js";

export interface Marker {
  readonly kind: "offer" | "all" | "skip" | "opaque" | "comptime" | "keep" | "reset";
  /** The exact symbol of `@api("symbol")`. */
  readonly symbol?: string;
  readonly offset: number;
}

/** A file, a struct, an enum, a union or an opaque. */
export interface Container {
  readonly file: File;
  readonly keyword: "struct" | "enum" | "union" | "opaque";
  /** The expression that declares it. A file has none. */
  literal?: Expression;
  /** The constant whose value it is, or one of whose branches. */
  owner?: Binding;
  /** Inside the braces. */
  readonly body: Range;
  readonly members: Member[];
  readonly declarations: Map<string, Declaration>;
  readonly fields: Map<string, Field>;
  /** Its `//!` markers. */
  readonly markers: Marker[];
}

interface Part extends NodeBase {
  readonly container: Container;
}

interface Named extends Part {
  readonly name: string;
  readonly nameRange: Range;
  readonly attributes: readonly Attribute[];
}

interface Declared extends Named {
  readonly isPublic: boolean;
  /** Such as `inline`, `export`, `extern` and `threadlocal`. */
  readonly modifiers: readonly string[];
  /** The modifiers with their positions, followed by the `fn`, `const` or `var`. */
  readonly keywords: readonly Name[];
  readonly markers: Marker[];
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly attributes: readonly Attribute[];
  readonly result: Expression;
}

/** The inside of a body's braces. */
export interface Body extends Range {
  /** Parses the body on the first call. Throws a `Refusal` if it has a syntax error. */
  block(): Block;
}

export interface Fn extends Declared, Signature {
  readonly kind: "function";
  readonly body?: Body;
}

/** One of the values that `if` and `switch` choose among. A constant without a choice has a single branch. */
export interface Branch {
  readonly value: Expression;
  readonly captures?: Captures;
  /** The container that the value declares. */
  container?: Container;
}

/** A `const` or `var` of a container. An `extern const` has no value, and counts as a variable. */
export interface Binding extends Declared {
  readonly kind: "constant" | "variable";
  readonly type?: Expression;
  readonly value?: Expression;
  readonly branches: readonly Branch[];
  /** The containers of its branches. */
  readonly containers: Container[];
}

/** A tuple's field is named by its index. An enum's field has no type. */
export interface Field extends Named {
  readonly kind: "field";
  readonly isComptime: boolean;
  readonly type?: Expression;
  readonly value?: Expression;
}

/** `test { ... }` or `comptime { ... }`. */
export interface BlockMember extends Part {
  readonly kind: "test" | "comptime";
  readonly body: Body;
}

export type Declaration = Fn | Binding;
export type Member = Declaration | Field | BlockMember;

export function newContainer(file: File, keyword: Container["keyword"], body: Range): Container {
  return {
    file,
    keyword,
    body,
    members: [],
    declarations: new Map(),
    fields: new Map(),
    markers: [],
  };
}

export function isContainer(subject: Container | Member): subject is Container {
  return !("kind" in subject);
}

/** `@api(comptime)` offers its function too. */
export function hasMarker(marked: Declaration | Container, kind: Marker["kind"]): boolean {
  return marked.markers.some(
    (marker) => marker.kind === kind || (kind === "offer" && marker.kind === "comptime"),
  );
}

/** The constants that lead from the top of its file to a container. */
export function ownersOf(container: Container): Binding[] {
  return container.owner ? [...ownersOf(container.owner.container), container.owner] : [];
}

/**
 * Whether no chain of constants leads to a container from the top of its file. A struct in a function is an
 * example.
 */
export function isAnonymous({ owner, literal }: Container): boolean {
  return owner ? isAnonymous(owner.container) : literal !== undefined;
}

/** A container and all that its constants lead to, in the order of the source. */
export function containersIn(container: Container, found: Container[] = []): Container[] {
  found.push(container);
  for (const declaration of container.declarations.values()) {
    if (declaration.kind !== "constant") continue;
    for (const nested of declaration.containers) containersIn(nested, found);
  }
  return found;
}
