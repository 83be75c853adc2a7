// Makes the tree's expressions from the grammar's nodes.
import { Refusal } from "../../base/diagnostic.js";
import type { Expression, Name } from "../expressions.js";
import type { GrammarNode } from "../grammar/node-types.js";
import { maxExpressionDepth } from "../limits.js";
import { opensList } from "../tokens/extents.js";
import { block, conditional, loop, switchOf, withCaptures } from "./control-flow.js";
import { entriesIn } from "./entries.js";
import { containerLiteral } from "./members.js";
import { assignment, operation, withRanges } from "./operators.js";
import { at, between, type Reader } from "./reader.js";
import { derivedType, errorUnion, signature, withSuffix } from "./types.js";

/** One level of nesting in the source may be two nodes, as in `comptime !x` or `.{ .a = x }`. */
const maxTreeDepth = 2 * maxExpressionDepth;

export function expression(reader: Reader, node: GrammarNode): Expression {
  checkDepth(reader, node, ++reader.session.depth);
  const built =
    (builders[node.kind] as Builder<GrammarNode> | undefined)?.(reader, node) ?? reader.unreadable(node);
  reader.session.depth--;
  return built;
}

function checkDepth(reader: Reader, node: GrammarNode, depth: number): void {
  if (depth <= maxTreeDepth) return;
  const message = `expressions are nested more than ${maxExpressionDepth} deep`;
  throw new Refusal([reader.tokens.error(reader.first(node), "limit", message)]);
}

type Builder<From> = (reader: Reader, node: From) => Expression;

const inner: Builder<GrammarNode> = (reader, node) => reader.expression(reader.last(node));

const unary: Builder<GrammarNode> = (reader, node) => {
  const operand = withCaptures(reader, reader.first(node) + 1, inner(reader, node));
  return at(between(reader.range(node), operand), { kind: "unary", operator: reader.keyword(node), operand });
};

const jump: Builder<GrammarNode> = (reader, node) => {
  const keyword = reader.keyword(node) as "return" | "break" | "continue";
  const label = reader.label(node);
  return at(reader.range(node), {
    kind: "jump",
    keyword,
    label,
    value: reader.optional(node.children[label ? 1 : 0]),
  });
};

const attribute: Builder<GrammarNode> = (reader, node) => {
  return at(reader.range(node), {
    kind: "attribute",
    keyword: reader.keyword(node),
    arguments: reader.list(node.children),
  });
};

const element: Builder<GrammarNode> = (reader, node) => {
  const [object, ...indexes] = reader.list(node.children);
  return withSuffix(object ?? reader.unreadable(node), (object) => {
    return at(between(object, reader.range(node)), { kind: "element", object, arguments: indexes });
  });
};

/** The kinds that are missing here are parts of others, or cannot come from what `prepare` writes. */
const builders: { [Kind in GrammarNode["kind"]]?: Builder<Extract<GrammarNode, { kind: Kind }>> } = {
  identifier: dottedName,
  integer: (reader, node) => {
    return at(reader.range(node), {
      kind: "literal",
      form: reader.keyword(node) === "number" ? "number" : "string",
    });
  },
  error_type: (reader, node) =>
    at(reader.range(node), { kind: "error value", name: reader.name(reader.last(node)) }),
  error_set_declaration: (reader, node) => {
    return at(reader.range(node), {
      kind: "error set",
      names: node.children.map((name) => reader.name(name)),
    });
  },
  field_expression: (reader, node) => {
    const [range, name] = [reader.range(node), reader.name(node.member)];
    if (!node.object) return access(range.start, undefined, name);
    return withSuffix(reader.expression(node.object), (object) => access(object.start, object, name));
  },
  call_expression: (reader, node) =>
    withSuffix(reader.expression(node.function), (callee) => {
      const range = between(callee, reader.range(node));
      const list = argumentsOf(reader, node, node.children.slice(1));
      const isSlice = reader.tokens.kind(reader.end(node.function)) === "[";
      return isSlice
        ? at(range, { kind: "element", object: callee, arguments: list })
        : at(range, { kind: "call", callee, arguments: list });
    }),
  builtin_function: (reader, node) => {
    const list = reader.last(node);
    const isAdded = reader.first(node) === reader.first(list);
    if (isAdded) return inner(reader, list);
    const name = reader.tokens.text(reader.first(node));
    return at(reader.range(node), {
      kind: "builtin",
      name,
      arguments: argumentsOf(reader, node, list.children),
    });
  },
  anonymous_struct_initializer: initializer,
  struct_initializer: initializer,
  parenthesized_expression: (reader, node) =>
    at(reader.range(node), { kind: "group", inner: inner(reader, node) }),
  function_signature: (reader, node) =>
    at(reader.range(node), { kind: "function type", ...signature(reader, node) }),
  error_union_type: errorUnion,
  switch_expression: switchOf,
  ...each(element, "index_expression", "dereference_expression", "null_coercion_expression"),
  ...each(attribute, "byte_alignment", "address_space", "link_section", "calling_convention"),
  ...each(derivedType, "nullable_type", "pointer_type", "slice_type", "array_type"),
  ...each(
    containerLiteral,
    "struct_declaration",
    "enum_declaration",
    "union_declaration",
    "opaque_declaration",
  ),
  ...each(operation, "binary_expression"),
  ...each(assignment, "assignment_expression", "variable_declaration"),
  ...each(unary, "unary_expression", "comptime_expression", "comptime_type_expression", "comptime_statement"),
  ...each(unary, "nosuspend_expression", "nosuspend_statement", "suspend_statement", "resume_expression"),
  ...each(unary, "defer_statement", "errdefer_statement"),
  ...each(jump, "return_expression", "break_expression", "continue_expression"),
  ...each(inner, "expression_statement"),
  ...each(block, "block", "block_expression", "labeled_type_expression", "labeled_statement"),
  ...each(conditional, "if_expression", "if_type_expression", "if_statement"),
  ...each(loop, "for_expression", "for_statement", "while_expression", "while_statement"),
};

function each(builder: Builder<GrammarNode>, ...kinds: GrammarNode["kind"][]): object {
  return Object.fromEntries(kinds.map((kind) => [kind, builder]));
}

/** `std.mem.eql`, or one word. */
function dottedName(reader: Reader, node: GrammarNode): Expression {
  const { tokens } = reader;
  const [first, end] = [reader.first(node), reader.end(node)];
  if (tokens.kind(first) !== "identifier")
    return at(tokens.range(first, first + 1), { kind: "literal", form: "keyword" });
  checkDepth(reader, node, reader.session.depth + (end - first) / 2);
  const { start, end: headEnd, text } = reader.nameAt(first);
  let path: Expression = { kind: "identifier", name: text, start, end: headEnd, parent: undefined };
  for (let token = first + 2; token < end; token += 2) path = access(start, path, reader.nameAt(token));
  return path;
}

/**
 * The arguments of a call. The grammar has already parsed them, as `written`, for a slice, `asm` and
 * `f()(x)`. Any other list is parsed here.
 */
function argumentsOf(reader: Reader, call: GrammarNode, written: readonly GrammarNode[]): Expression[] {
  const opener = reader.opener(call);
  return opensList(reader.tokens, opener)
    ? entriesIn(reader, opener, "item", expression)
    : withRanges(reader, written);
}

function access(start: number, object: Expression | undefined, name: Name): Expression {
  return { kind: "access", object, name, start, end: name.end, parent: undefined };
}

function initializer(reader: Reader, node: GrammarNode): Expression {
  const type = node.kind === "struct_initializer" ? reader.optional(node.children[0]) : undefined;
  const items = entriesIn(reader, reader.opener(node), "item", item);
  const range = reader.range(node);
  const make = (type?: Expression): Expression =>
    at(between(type ?? range, range), { kind: "initializer", type, items });
  // The grammar takes the `!` of `!Mask{ ... }` for a part of the type.
  return type?.kind === "unary" ? withSuffix(type, make) : make(type);
}

function item(reader: Reader, node: GrammarNode): Expression {
  // The grammar reads `.name = value` either as an assignment or as a field's value.
  const name = reader.first(node) + 1;
  if (reader.keyword(node) !== "." || reader.tokens.kind(name + 1) !== "=") return reader.expression(node);
  return at(reader.range(node), {
    kind: "field value",
    name: reader.nameAt(name),
    value: inner(reader, node),
  });
}
