// Makes the nodes of binary operators, assignments and local declarations.
import type { Expression } from "../expressions.js";
import type { BinaryExpressionNode, GrammarNode } from "../grammar/node-types.js";
import { withCaptures } from "./control-flow.js";
import { at, between, type Reader } from "./reader.js";
import { attributesIn, isAttribute } from "./types.js";

/**
 * The operators by precedence, lowest first. The commas between the targets of an assignment are here because
 * `prepare` writes them as `|`.
 */
const levels = [
  "or",
  "and",
  "== != < > <= >=",
  "& ^ | orelse catch ,",
  "<< >> <<|",
  "+ - ++ +% -% +| -|",
  "* / % ** *% *| ||",
];
const precedence = new Map(
  levels.flatMap((level, index) => level.split(" ").map((operator) => [operator, index])),
);

function operatorOf(reader: Reader, { left, right }: BinaryExpressionNode): string {
  const operator = reader.tokens.kind(reader.end(left));
  return operator === "*" && reader.first(right) > reader.end(left) + 1 ? "**" : operator;
}

export function operation(reader: Reader, whole: GrammarNode): Expression {
  const links: BinaryExpressionNode[] = [];
  const operators: string[] = [];
  let node = whole;
  for (; node.kind === "binary_expression"; node = node.left) {
    const operator = operatorOf(reader, node);
    if (precedence.get(operator) !== precedence.get(operators[0] ?? operator)) break;
    links.push(node);
    operators.push(operator);
  }
  const operands = [reader.expression(node)];
  for (const { left, right } of links.reverse())
    operands.push(withCaptures(reader, reader.end(left) + 1, reader.expression(right)));
  return at(reader.range(whole), { kind: "operation", operands, operators: operators.reverse() });
}

export function assignment(reader: Reader, node: GrammarNode): Expression {
  const { tokens } = reader;
  const last = reader.last(node);
  const before: readonly GrammarNode[] = node.children.slice(0, -1);
  const operator = tokens.kind(reader.end(before.at(-1) ?? reader.unreadable(node)));
  const targets = targetsIn(reader, before);
  const value = reader.expression(last);
  return at(between(reader.range(node), value), { kind: "assignment", targets, operator, value });
}

/** The grammar gives the names, types and attributes of `const a: u8, var b, c.d` as one list. */
function targetsIn(reader: Reader, nodes: readonly GrammarNode[]): Expression[] {
  const { tokens } = reader;
  const groups: GrammarNode[][] = [];
  for (const node of nodes) {
    const continues = isAttribute(node) || tokens.kind(reader.first(node) - 1) === ":";
    if (continues && groups.length > 0) groups.at(-1)?.push(node);
    else groups.push([node]);
  }
  return groups.flatMap(([first, ...rest]): readonly Expression[] => {
    if (!first) return [];
    const keyword = reader.first(first) - 1;
    if (tokens.kind(keyword) !== "const" && tokens.kind(keyword) !== "var") {
      const target = reader.expression(first);
      return target.kind === "operation" && target.operators[0] === "," ? target.operands : [target];
    }
    const range = tokens.range(keyword, reader.end(rest.at(-1) ?? first));
    const type = reader.optional(rest.find((node) => !isAttribute(node)));
    return [
      at(range, { kind: "local", name: reader.name(first), type, attributes: attributesIn(reader, rest) }),
    ];
  });
}

/** The arguments of a slice or of a `for`, in which `prepare` has turned each `..` into a comma. */
export function withRanges(reader: Reader, nodes: readonly GrammarNode[]): Expression[] {
  const { tokens } = reader;
  if (nodes.every((node) => tokens.kind(reader.end(node)) !== "..")) return reader.list(nodes);
  return nodes.flatMap((node, index): Expression[] => {
    const [dots, next] = [reader.end(node), nodes[index + 1]];
    if (tokens.kind(reader.first(node) - 1) === "..") return [];
    if (tokens.kind(dots) !== "..") return [reader.expression(node)];
    const upper = next && reader.first(next) === dots + 1 ? next : undefined;
    const range = tokens.range(reader.first(node), upper ? reader.end(upper) : dots + 1);
    return [
      at(range, {
        kind: "operation",
        operands: reader.list(upper ? [node, upper] : [node]),
        operators: [".."],
      }),
    ];
  });
}
