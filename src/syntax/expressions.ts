// The nodes of types, values and statements, which in Zig are all expressions. They nest as the compiler
// nests them. A chain that may be thousands long, such as `a ++ b ++ c` or `else if`, is one node with a
// list.
import type { Range } from "./source.js";
import type { Container, Member, Signature } from "./tree.js";

export interface NodeBase extends Range {
  /** The node that holds this one. Only a member of a file has none. */
  parent?: Node;
}

/** A word that refers to nothing by itself, such as the `b` of `a.b`. `text` is without any `@""`. */
export interface Name extends Range {
  readonly text: string;
}

type Of<Kind extends string, Parts> = NodeBase & { readonly kind: Kind } & Readonly<Parts>;
type List = readonly Expression[];

export type Identifier = Of<"identifier", { name: string }>;

/**
 * A character literal counts as a number. The keywords are `anytype`, `anyframe`, `unreachable` and C's
 * `...`.
 */
export type Literal = Of<"literal", { form: "number" | "string" | "keyword" }>;

export type ErrorValue = Of<"error value", { name: Name }>;

export type ErrorSet = Of<"error set", { names: readonly Name[] }>;

/** `object.name`, or `.name` of the type that is expected there. */
export type Access = Of<"access", { object?: Expression; name: Name }>;

/** `object[i]`, `object[i..j :sentinel]`, and with no arguments `object.*` and `object.?`. */
export type Element = Of<"element", { object: Expression; arguments: List }>;

export type Call = Of<"call", { callee: Expression; arguments: List }>;

/** `@name(...)`, or `asm` with its operands. */
export type Builtin = Of<"builtin", { name: string; arguments: List }>;

/** `type{ ... }`, or `.{ ... }` of the type that is expected there. */
export type Initializer = Of<"initializer", { type?: Expression; items: List }>;

/** `.name = value` in an initializer. */
export type FieldValue = Of<"field value", { name: Name; value: Expression }>;

export type Group = Of<"group", { inner: Expression }>;

/** `!`, `-`, `-%`, `~`, `&`, or a keyword such as `try`, `comptime` or `defer`. */
export type Unary = Of<"unary", { operator: string; operand: Expression }>;

/** Binary operators of one precedence, with `catch` and `..`. The range `a..` has one operand. */
export type Operation = Of<"operation", { operands: List; operators: readonly string[] }>;

/** Also a local declaration, whose target is a `Local`. With several targets it destructures. */
export type Assignment = Of<"assignment", { targets: List; operator: string; value: Expression }>;

/** `const name: type` or `var name` in a block. */
export type Local = Of<"local", { name: Name; type?: Expression; attributes: readonly Attribute[] }>;

/** `align(...)`, `addrspace(...)`, `linksection(...)` or `callconv(...)`. */
export type Attribute = Of<"attribute", { keyword: string; arguments: List }>;

export type Jump = Of<"jump", { keyword: "return" | "break" | "continue"; label?: Name; value?: Expression }>;

/** `locals` has what its statements declare, if they declare anything. */
export type Block = Of<"block", { label?: Name; statements: List; locals?: ReadonlyMap<string, Local> }>;

/** Its clauses are the `if`, each `else if`, and the `else`. */
export type If = Of<"if", { clauses: readonly Clause[] }>;

/** Its clauses are the loop and its `else`. */
export type Loop = Of<
  "loop",
  { keyword: string; isInline: boolean; label?: Name; clauses: readonly Clause[] }
>;

export type Switch = Of<"switch", { label?: Name; subject: Expression; clauses: readonly Clause[] }>;

/**
 * `(conditions) |captures| : (step) body`. In a `switch` the conditions are the cases. After `else`, `catch`
 * or `errdefer` there are no conditions.
 */
export type Clause = Of<
  "clause",
  { conditions: List; captures?: Captures; step?: Expression; body: Expression }
>;

/** `|a, *b|` */
export interface Captures extends Range {
  readonly names: readonly Name[];
}

/** A type behind prefixes, such as `?[]const T`. The outermost comes first. */
export type DerivedType = Of<"derived type", { prefixes: readonly TypePrefix[]; element: Expression }>;

/** Its arguments are a length, a sentinel and attributes. */
export type TypePrefix = Of<"type prefix", { form: "?" | "*" | "[*]" | "[]" | "[n]"; arguments: List }>;

/** `errors!payload`. Without `errors` the set is inferred. */
export type ErrorUnion = Of<"error union", { errors?: Expression; payload: Expression }>;

export type FunctionType = Of<"function type", Signature>;

export type Parameter = Of<"parameter", { name?: Name; type: Expression; isComptime: boolean }>;

/** A struct, enum, union or opaque. `argument` is the `u8` of `enum(u8)` and of `union(enum(u8))`. */
export type ContainerLiteral = Of<"container", { argument?: Expression; container: Container }>;

export type Expression =
  | (
      | Identifier
      | Literal
      | ErrorValue
      | ErrorSet
      | Access
      | Element
      | Call
      | Builtin
      | Initializer
      | FieldValue
    )
  | (Group | Unary | Operation | Assignment | Local | Attribute | Jump | Block | If | Loop | Switch | Clause)
  | (DerivedType | TypePrefix | ErrorUnion | FunctionType | ContainerLiteral);

export type Node = Expression | Parameter | Member;
