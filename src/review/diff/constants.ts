import { remember } from "../../base/collections.js";
import type { Expression } from "../../syntax/expressions.js";
import { isBuiltin, isPrimitiveType } from "../../syntax/queries.js";
import type { Binding } from "../../syntax/tree.js";
import { type Api, isGeneric, returnsType } from "./api.js";
import type { Comparison, Entry } from "./comparison.js";
import { pieceOf } from "./pieces.js";
import { say } from "./report.js";

/** Judges a public constant. A new value needs a rebuild, but a new type breaks source. */
export function compareConstants(comparison: Comparison, entry: Entry, old: Binding, next: Binding): void {
  const { byIdentity } = comparison;
  const values = byIdentity.compare(pieceOf(old.value), pieceOf(next.value));
  const type = new TypeFinder(comparison.old.api).ofConstant(old);
  const newType = new TypeFinder(comparison.next.api).ofConstant(next);
  // Zig's own style gives TitleCase to types alone.
  if (type ? comparison.old.api.wordOf(type) === "type" : /^[A-Z].*[a-z]/.test(old.name))
    return void comparison.judge(entry, "breaks-source", say`the type`, values);
  const hasChanged = comparison.judge(entry, "needs-rebuild", say`the value`, values);
  if (type && newType)
    comparison.judge(entry, "breaks-source", say`its type`, byIdentity.compare([type], [newType]));
  else if (hasChanged || type || newType)
    entry.add("unjudged", say`its type is not written out, and may have changed`);
}

/** A type as it is written somewhere, or the name of one that is not. The length of a string is part of its value. */
type Type = Expression | string;

/** Finds the type of a value, where the text gives it. */
class TypeFinder {
  private readonly known = new Map<Binding, Type | null>();

  constructor(private readonly api: Api) {}

  ofConstant(constant: Binding): Type | undefined {
    const find = (): Type | null => {
      this.known.set(constant, null);
      return constant.type ?? (constant.value && this.of(constant.value)) ?? null;
    };
    return remember(this.known, constant, find) ?? undefined;
  }

  private of(value: Expression): Type | undefined {
    const target = this.api.targetOf(value);
    if (target)
      return target.kind === "declaration" && target.declaration.kind === "constant"
        ? this.ofConstant(target.declaration)
        : undefined;
    if (isBuiltin(value, "@embedFile")) return "string";
    switch (value.kind) {
      case "literal":
        if (value.form !== "number") return value.form === "string" ? "string" : undefined;
        return /^(\d+|'.*')$/.test(this.api.wordOf(value)) ? "comptime_int" : "comptime_float";
      case "identifier":
        return /^(true|false)$/.test(value.name) ? "bool" : isPrimitiveType(value.name) ? "type" : undefined;
      case "derived type":
      case "function type":
      case "error set":
        return "type";
      case "builtin":
        return value.name === "@as" ? value.arguments[0] : undefined;
      case "initializer":
        return value.type;
      case "access":
        if (!value.object) return "enum literal";
        return this.api.targetOf(value.object)?.kind === "container" ? value.object : undefined;
      case "call": {
        const callee = this.api.targetOf(value.callee);
        const called = callee?.kind === "declaration" ? callee.declaration : undefined;
        return called?.kind === "function" && (!isGeneric(called) || returnsType(called))
          ? called.result
          : undefined;
      }
      case "group":
        return this.of(value.inner);
      case "unary":
        return value.operator === "-" || value.operator === "~" ? this.of(value.operand) : undefined;
      case "operation":
        if (this.api.errorsOf(value)) return "type";
        return value.operators.every((sign) => /^([-+*/%&|^]|<<|>>|\+\+|\*\*)$/.test(sign))
          ? this.common(value.operands)
          : undefined;
      default:
        return undefined;
    }
  }

  private common(operands: readonly Expression[]): Type | undefined {
    const types = new Set(
      operands.map((operand) => this.of(operand)).map((type) => type && this.api.wordOf(type)),
    );
    // An integer literal takes the type of the other operand.
    if (types.size > 1) types.delete("comptime_int");
    const [only] = types;
    return types.size === 1 && only && (isPrimitiveType(only) || only === "string") ? only : undefined;
  }
}
