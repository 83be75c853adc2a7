import type { Builtin, Expression, Node } from "../../syntax/expressions.js";
import type { Range } from "../../syntax/source.js";
import type { BlockMember, Container, Declaration, Field } from "../../syntax/tree.js";
import type { Import } from "../load/imports.js";

/** Something that a piece of code needs, or does. `at` is the word that a message about it points at. */
export type Use = { readonly at: Range } & (
  | {
      readonly kind: "declaration";
      readonly target: Declaration;
      /** `alias` only gives a function another name. `callback` hands it to `std` at compile time. `name` asks if it exists. */
      readonly as: "call" | "value" | "alias" | "callback" | "name";
      readonly isComptime: boolean;
      /** One of several that an `if` or `switch` chooses among. */
      readonly isOptional: boolean;
      /** The expression that stands for it. */
      readonly node?: Expression;
    }
  /** A type as a whole, so that whoever has it can reach its public members. */
  | {
      readonly kind: "type";
      readonly container: Container;
      readonly isByValue: boolean;
      readonly isArgument?: boolean;
      readonly node?: Expression;
    }
  /** Code that lists the declarations of a type, or asks for one by a computed name. */
  | { readonly kind: "reflection" }
  /** `x.name` where the type of `x` is not written out. */
  | {
      readonly kind: "unresolved";
      readonly name: string;
      readonly isCall: boolean;
      readonly isComptime: boolean;
      readonly node?: Expression;
    }
  | { readonly kind: "field"; readonly field: Field; readonly node: Expression }
  /** The program's root file: one declaration of it, or without a name all of it. */
  | { readonly kind: "root"; readonly name?: string; readonly node: Expression }
  | { readonly kind: "import"; readonly target: Import | undefined; readonly node: Builtin }
  | { readonly kind: "error"; readonly name: string }
  | { readonly kind: "anyerror" }
  /** An error set of `std`, as an expression. */
  | { readonly kind: "error set"; readonly path: string }
  /** A variable of an anonymous container, or a symbol that the code exports. */
  | { readonly kind: "state"; readonly name: string; readonly node: Declaration | Builtin }
  /** The address of a `@typeName`. */
  | { readonly kind: "type id"; readonly node: Builtin }
  /** A member of an anonymous container that is marked `@api(skip)`. */
  | { readonly kind: "skipped"; readonly node: Declaration }
  /** The plan adds this for a place that is to be a compile error in the API. */
  | { readonly kind: "unavailable"; readonly node: Node; readonly message: string }
  | { readonly kind: "test"; readonly test: BlockMember }
);

/** Whether a use of a variable can call a function for its address. At compile time only an array's length can be had. */
export function canGoThroughAccessor({
  node,
  isComptime,
  isOptional,
}: Use & { kind: "declaration" }): boolean {
  return node !== undefined && !isOptional && (!isComptime || asksForLength(node));
}

export function asksForLength({ parent }: Expression): boolean {
  return parent?.kind === "access" && parent.name.text === "len";
}
