// A use is one thing that a piece of code refers to. `finder.ts` lists the uses of a declaration, and
// `plan/rules.ts` turns them into requirements and faults.
import type { Builtin, Expression, Node } from "../../syntax/expressions.js";
import type { Range } from "../../syntax/source.js";
import type { BlockMember, Container, Declaration, Field } from "../../syntax/tree.js";
import type { Import } from "../load/imports.js";

/** `at` is the word that a message about the use points at. */
export type Use = { readonly at: Range } & (
  | {
      readonly kind: "declaration";
      readonly target: Declaration;
      /**
       * `alias` only gives a function another name. `callback` passes a function to another module at compile
       * time. `name` only asks whether the declaration exists.
       */
      readonly as: "call" | "value" | "alias" | "callback" | "name";
      readonly isComptime: boolean;
      /** Set if the target may not be needed, as when an `if` or `switch` chooses among several. */
      readonly isOptional: boolean;
      /** The expression that stands for it. */
      readonly node?: Expression;
    }
  /** A type that is used as a value. Code that receives it can reach all its public members. */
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
  /** A declaration of `@import("root")`. Without `name`, the root file as a whole. */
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
  /** An expression that becomes a `@compileError` in the API. The plan adds these uses. */
  | { readonly kind: "unavailable"; readonly node: Node; readonly message: string }
  | { readonly kind: "test"; readonly test: BlockMember }
);

/**
 * Whether a use of a variable can be rewritten as a call of its accessor. An accessor cannot run at compile
 * time, where only the `len` of an array is available.
 */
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
