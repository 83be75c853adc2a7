// Small questions that one node answers, with no other file and no scope.
import type { Clause, Element, Expression, Node } from "./expressions.js";
import { parseString } from "./literals.js";
import type { Declaration, Fn } from "./tree.js";
import { containerOf, tailOf } from "./walk.js";

/** Whether a node is just this word, such as `type`, `anytype` or `undefined`. */
export function isNamed(node: Node | undefined, word: string): boolean {
  if (node?.kind === "identifier") return node.name === word;
  return node?.kind === "literal" && node.form === "keyword" && textOf(node) === word;
}

export function isBuiltin(node: Node | undefined, name: string): node is Node & { kind: "builtin" } {
  return node?.kind === "builtin" && node.name === name;
}

export function textOf(node: Node): string {
  return containerOf(node).file.text(node);
}

/** The bytes of a string literal that is written on one line. */
export function stringOf(node: Node | undefined): string | undefined {
  return node?.kind === "literal" && node.form === "string" ? parseString(textOf(node)) : undefined;
}

/** The `c` of `c` or of `a.b.c`. */
export function lastNameOf(node: Node): string | undefined {
  return node.kind === "identifier" ? node.name : node.kind === "access" ? node.name.text : undefined;
}

const primitiveType = new RegExp(
  "^([iu](0|[1-9]\\d*)|f(16|32|64|80|128)|[iu]size|bool|void|anyopaque|anyerror|noreturn|" +
    "c_(char|longdouble|u?(short|int|long|longlong))|comptime_(int|float))$",
);

/** `type` does not count, because a value of that type may be any type of the library. */
export function isPrimitiveType(name: string): boolean {
  return primitiveType.test(name);
}

/** Whether a type says by its last word that it exists only at compile time, as `[]const type` does. */
export function isComptimeOnly(type: Expression): boolean {
  const tail = tailOf(type);
  return tail.kind === "identifier" && /^(type|comptime_int|comptime_float)$/.test(tail.name);
}

export function hasInferredErrors(declaration: Declaration): declaration is Fn {
  return (
    declaration.kind === "function" && declaration.result.kind === "error union" && !declaration.result.errors
  );
}

/** The name in `callconv(.name)` or `callconv(.{ .name = ... })`. */
export function conventionOf({ attributes }: Fn): string | undefined {
  const [value] = attributes.find(({ keyword }) => keyword === "callconv")?.arguments ?? [];
  const named = value?.kind === "initializer" && !value.type ? value.items[0] : value;
  return named?.kind === "field value" || (named?.kind === "access" && !named.object)
    ? named.name.text
    : undefined;
}

/** Whether the capture at `index` is written `*name`. */
export function capturesPointer(clause: Clause, index: number): boolean {
  const { captures } = clause;
  const name = captures?.names[index];
  if (!captures || !name) return false;
  return containerOf(clause).file.wordsIn({ start: captures.start, end: name.start }).at(-1) === "*";
}

export function isInlineProng(prong: Clause): boolean {
  return containerOf(prong).file.wordsIn({ start: prong.start, end: prong.start + 1 })[0] === "inline";
}

/** Which of `x.*`, `x.?`, `x[i]` and `x[i..j]` it is. */
export function elementForm(node: Element): "*" | "?" | "[]" | "[..]" {
  const [first] = node.arguments;
  if (!first) return textOf(node).endsWith("*") ? "*" : "?";
  return first.kind === "operation" && first.operators.includes("..") ? "[..]" : "[]";
}
