// Makes the nodes of functions, constants, variables and fields.
import type { Clause, Expression, Name } from "../expressions.js";
import type {
  ContainerFieldNode,
  FunctionDeclarationNode,
  GrammarNode,
  VariableDeclarationNode,
} from "../grammar/node-types.js";
import type { MemberSpan } from "../tokens/extents.js";
import type { Binding, Body, Branch, Declaration, Field, Fn } from "../tree.js";
import { at, type Reader } from "./reader.js";
import { attributesIn, signature } from "./types.js";

export function functionOf(
  reader: Reader,
  node: FunctionDeclarationNode,
  span: MemberSpan,
  body: Body | undefined,
): Fn {
  const { parameters, attributes, result } = signature(reader, node);
  return declared(reader, span, { kind: "function", parameters, attributes, result, body });
}

export function binding(reader: Reader, node: VariableDeclarationNode, span: MemberSpan): Binding {
  const type = reader.optional(childAfter(reader, node, ":"));
  const attributes = attributesIn(reader, node.children);
  const value = reader.optional(childAfter(reader, node, "="));
  const isConstant = reader.tokens.kind(span.keyword) === "const" && value !== undefined;
  const branches = isConstant ? branchesOf({ value }) : [];
  const containers = branches.flatMap(({ container }) => container ?? []);
  const kind = isConstant ? "constant" : "variable";
  const built: Binding = declared(reader, span, { kind, type, attributes, value, branches, containers });
  for (const container of containers) container.owner = built;
  return built;
}

export function field(reader: Reader, node: ContainerFieldNode, span: MemberSpan): Field {
  const { tokens, container } = reader;
  const isTuple = !node.type && container.keyword !== "enum" && container.keyword !== "union";
  const name = reader.nameAt(reader.first(node.name));
  return at(tokens.range(span.first, span.end), {
    kind: "field",
    container,
    name: isTuple ? String(container.fields.size) : name.text,
    nameRange: name,
    isComptime: tokens.kind(span.first) === "comptime",
    type: reader.optional(isTuple ? node.name : node.type),
    attributes: attributesIn(reader, node.children),
    value: reader.optional(childAfter(reader, node, "=")),
  });
}

type Declared = Omit<Pick<Fn, keyof Declaration>, "kind" | "attributes">;

/** Adds what every declaration has to the parts of one kind. */
function declared<const Parts extends object>(
  reader: Reader,
  span: MemberSpan,
  parts: Parts,
): Parts & Declared {
  const { tokens, container } = reader;
  const keywords: Name[] = [];
  for (let token = span.first; token <= span.keyword; token++)
    keywords.push({ start: tokens.start(token), end: tokens.end(token), text: tokens.kind(token) });
  const name = reader.nameAt(span.keyword + 1);
  return {
    parent: undefined,
    start: tokens.start(span.first),
    end: tokens.end(span.end - 1),
    container,
    name: name.text,
    nameRange: name,
    isPublic: tokens.kind(span.first) === "pub",
    modifiers: keywords.slice(0, -1).map(({ text }) => text),
    keywords,
    markers: [],
    ...parts,
  };
}

function childAfter(reader: Reader, node: GrammarNode, sign: string): GrammarNode | undefined {
  const children: readonly GrammarNode[] = node.children;
  return children.find((child, index) => index > 0 && reader.tokens.kind(reader.first(child) - 1) === sign);
}

function branchesOf(branch: Branch): Branch[] {
  const { value, captures } = branch;
  // A branch that captures a value is not split further, since code outside it cannot repeat its conditions.
  if (captures) return [branch];
  if (value.kind === "container") return [{ value, container: value.container }];
  if (value.kind === "group") return branchesOf({ value: value.inner });
  return choicesOf(value)?.flatMap(branchesOf) ?? [branch];
}

function choicesOf(value: Expression): Branch[] | undefined {
  if (value.kind === "switch" && !value.label) return value.clauses.map(branchOf);
  if (value.kind !== "if" || value.clauses.length === 1) return undefined;
  // A last `if` without an `else` stays whole.
  const last = value.clauses.at(-1);
  return value.clauses.map((clause) =>
    clause === last && clause.conditions.length > 0 ? { value: clause } : branchOf(clause),
  );
}

function branchOf({ body, captures }: Clause): Branch {
  return { value: body, captures };
}
