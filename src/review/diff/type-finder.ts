// Works out a constant's type from the API's text, so that `diff` can tell a new value from a new type.
import { remember } from "../../base/collections.js";
import type { Expression } from "../../syntax/expressions.js";
import { isInteger } from "../../syntax/literals.js";
import { isBuiltin, isPrimitiveType, textOf } from "../../syntax/queries.js";
import type { Binding } from "../../syntax/tree.js";
import { type Api, isGeneric, returnsType } from "./api.js";

/**
 * An expression from the API that spells the type, or else a name such as "comptime_int". Every string has
 * the type "string", so that a new length counts as a new value.
 */
type Type = Expression | string;

const typeBuiltins: ReadonlySet<string> = new Set(
  "@TypeOf @FieldType @Vector @Int @Tuple @Pointer @Fn @Struct @Union @Enum @EnumLiteral @Frame @SpirvType @cImport".split(
    " ",
  ),
);

/** The operators whose result has the type of their operands. */
const arithmetic: ReadonlySet<string> = new Set("+ - * / % & | ^ << >> ++ **".split(" "));

/** Finds the type of a value, where the text gives it. */
export class TypeFinder {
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
    if (target?.kind === "container") return "type";
    if (target)
      return target.kind === "declaration" && target.declaration.kind === "constant"
        ? this.ofConstant(target.declaration)
        : undefined;
    if (isBuiltin(value, "@embedFile")) return "string";
    switch (value.kind) {
      case "literal":
        if (value.form !== "number") return value.form === "string" ? "string" : undefined;
        return isInteger(textOf(value)) ? "comptime_int" : "comptime_float";
      case "identifier":
        if (value.name === "true" || value.name === "false") return "bool";
        return isPrimitiveType(value.name) || value.name === "type" ? "type" : undefined;
      case "derived type":
      case "function type":
      case "error set":
      case "error union":
        return "type";
      case "builtin":
        if (typeBuiltins.has(value.name)) return "type";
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
      case "if":
      case "switch":
        // If any branch is a type, all are.
        return value.clauses.some(({ body }) => this.isType(body)) ? "type" : undefined;
      case "group":
        return this.of(value.inner);
      case "unary":
        return value.operator === "-" || value.operator === "~" ? this.of(value.operand) : undefined;
      case "operation":
        if (value.operators.includes("||")) return "type";
        return value.operators.every((sign) => arithmetic.has(sign))
          ? this.common(value.operands)
          : undefined;
      default:
        return undefined;
    }
  }

  private isType(value: Expression): boolean {
    const type = this.of(value);
    return type !== undefined && this.api.wordOf(type) === "type";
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
