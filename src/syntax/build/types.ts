// Makes the nodes of types. The grammar binds a prefix tighter than a suffix, and reads `?a.b` as `(?a).b`.
// It also reads `[2]u8{ 1, 2 }` as `[2](u8{ 1, 2 })`. Both are turned round here.
import type { Attribute, Expression, Parameter, TypePrefix } from "../expressions.js";
import type {
  ErrorUnionTypeNode,
  FunctionDeclarationNode,
  FunctionSignatureNode,
  GrammarNode,
} from "../grammar/node-types.js";
import type { Range } from "../source.js";
import type { Signature } from "../tree.js";
import { at, between, type Reader } from "./reader.js";

/** Applies a suffix, such as `.b` or `(x)`, to the last operand of `left`. */
export function withSuffix(left: Expression, apply: (operand: Expression) => Expression): Expression {
  const around = (last: Expression): Range => between(left, last);
  switch (left.kind) {
    case "derived type": {
      const element = withSuffix(left.element, apply);
      return { ...left, ...around(element), element };
    }
    case "error union": {
      const payload = withSuffix(left.payload, apply);
      return { ...left, ...around(payload), payload };
    }
    case "function type": {
      const result = withSuffix(left.result, apply);
      return { ...left, ...around(result), result };
    }
    case "unary": {
      const operand = withSuffix(left.operand, apply);
      return { ...left, ...around(operand), operand };
    }
    default:
      return apply(left);
  }
}

/**
 * Calls `make` with the last part of a type. If that part is `T{ ... }`, `make` gets only `T`, and the
 * initializer goes around the result.
 */
function withLastPart(last: Expression, make: (last: Expression) => Expression): Expression {
  if (last.kind !== "initializer" || !last.type) return make(last);
  const type = make(last.type);
  return { ...last, ...between(type, last), type };
}

const forms: Partial<Record<GrammarNode["kind"], TypePrefix["form"]>> = {
  nullable_type: "?",
  pointer_type: "*",
  slice_type: "[]",
  array_type: "[n]",
};

export function derivedType(reader: Reader, outermost: GrammarNode): Expression {
  const prefixes: TypePrefix[] = [];
  let node = outermost;
  for (let form = forms[node.kind]; form; form = forms[node.kind]) {
    const element = reader.last(node);
    prefixes.push(
      at(reader.tokens.range(reader.first(node), reader.first(element)), {
        kind: "type prefix",
        form: form === "*" && reader.keyword(node) === "[" ? "[*]" : form,
        arguments: reader.list(node.children.slice(0, -1)),
      }),
    );
    node = element;
  }
  return withLastPart(reader.expression(node), (last) => {
    const range = between(reader.range(outermost), last);
    return last.kind === "derived type"
      ? { ...last, ...range, prefixes: [...prefixes, ...last.prefixes] }
      : at(range, { kind: "derived type", prefixes, element: last });
  });
}

/**
 * The grammar also uses this node for the `!` of `!done`. A lone `!` is therefore built as a negation, which
 * `signature` turns into an inferred error set.
 */
export function errorUnion(reader: Reader, node: ErrorUnionTypeNode): Expression {
  const [errors, last] = [reader.optional(node.error), reader.expression(node.ok)];
  if (!errors) return at(reader.range(node), { kind: "unary", operator: "!", operand: last });
  return withLastPart(last, (payload) =>
    withSuffix(errors, (errors) => at(between(errors, payload), { kind: "error union", errors, payload })),
  );
}

export function signature(reader: Reader, node: FunctionSignatureNode | FunctionDeclarationNode): Signature {
  const children: readonly GrammarNode[] = node.children;
  const list = children.find((child) => child.kind === "parameters");
  const parameters = (list?.children ?? []).map((parameter): Parameter => {
    const range = reader.range(parameter);
    return at(range, {
      kind: "parameter",
      name: parameter.name && reader.name(parameter.name),
      type: reader.optional(parameter.type) ?? at(range, { kind: "literal", form: "keyword" }),
      isComptime: reader.keyword(parameter) === "comptime",
    });
  });
  const attributes = attributesIn(reader, node.children);
  const result = reader.expression(node.type);
  if (result.kind !== "unary" || result.operator !== "!") return { parameters, attributes, result };
  return {
    parameters,
    attributes,
    result: at(between(result, result), { kind: "error union", errors: undefined, payload: result.operand }),
  };
}

export function isAttribute({ kind }: GrammarNode): boolean {
  return ["byte_alignment", "address_space", "link_section", "calling_convention"].includes(kind);
}

export function attributesIn(reader: Reader, nodes: readonly GrammarNode[]): Attribute[] {
  return reader.list(nodes.filter(isAttribute)).filter((node) => node.kind === "attribute");
}
