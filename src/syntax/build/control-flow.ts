// Makes the nodes of blocks, `if`, loops and `switch`. The grammar has a statement and an expression of each.
import type { Clause, Expression } from "../expressions.js";
import type { GrammarNode, SwitchExpressionNode } from "../grammar/node-types.js";
import { withRanges } from "./operators.js";
import { at, between, type Reader } from "./reader.js";

/** Also puts a label on a loop. */
export function block(reader: Reader, node: GrammarNode): Expression {
  if (node.kind === "block")
    return at(reader.range(node), { kind: "block", statements: reader.list(node.children) });
  const last = reader.last(node);
  const labelled = last.kind === "block" ? block(reader, last) : loop(reader, last);
  const canHaveLabel = labelled.kind === "block" || labelled.kind === "loop";
  return canHaveLabel
    ? { ...labelled, ...between(reader.range(node), labelled), label: reader.label(node) }
    : labelled;
}

/** `body` in a clause, if captures start at the token `bar`, as after `catch` and `errdefer`. */
export function withCaptures(reader: Reader, bar: number, body: Expression): Expression {
  const captures = reader.capturesAt(bar);
  return captures ? at(between(captures, body), { kind: "clause", conditions: [], captures, body }) : body;
}

export function conditional(reader: Reader, whole: GrammarNode): Expression {
  const clauses: Clause[] = [];
  for (let node: GrammarNode | undefined = whole; node;) {
    const [clause, otherwise] = firstClause(reader, node);
    clauses.push(clause);
    const continues =
      otherwise?.kind.startsWith("if_") && reader.tokens.kind(reader.first(otherwise) - 1) === "else";
    if (otherwise && !continues) clauses.push(elseClause(reader, otherwise));
    node = continues ? otherwise : undefined;
  }
  return at(between(reader.range(whole), clauses.at(-1) ?? reader.range(whole)), { kind: "if", clauses });
}

export function loop(reader: Reader, node: GrammarNode): Expression {
  const { tokens } = reader;
  const [clause, otherwise] = firstClause(reader, node);
  const last = otherwise ? elseClause(reader, otherwise) : clause;
  const keyword = parenOf(reader, node) - 1;
  return at(between(reader.range(node), last), {
    kind: "loop",
    keyword: tokens.kind(keyword),
    isInline: tokens.kind(keyword - 1) === "inline",
    label: reader.label(node),
    clauses: otherwise ? [clause, last] : [clause],
  });
}

export function switchOf(reader: Reader, node: SwitchExpressionNode): Expression {
  const [subject, ...prongs] = codeIn(node);
  const clauses = prongs.map((prong): Clause => {
    const range = reader.range(prong);
    const cases = reader.list(codeIn(prong));
    const body = cases.pop() ?? reader.unreadable(prong);
    const captures = reader.capturesAt(
      reader.tokens.find({ first: reader.first(prong), end: reader.end(prong) }, "=>") + 1,
    );
    return at(range, { kind: "clause", conditions: cases, captures, body });
  });
  return at(reader.range(node), {
    kind: "switch",
    label: reader.label(node),
    subject: reader.expression(subject ?? node),
    clauses,
  });
}

/** The children without labels and captures, which are read from the tokens. */
function codeIn(node: GrammarNode): GrammarNode[] {
  const children: readonly GrammarNode[] = node.children;
  return children.filter(({ kind }) => kind !== "payload" && kind !== "block_label");
}

function parenOf(reader: Reader, node: GrammarNode): number {
  return reader.tokens.find({ first: reader.first(node), end: reader.end(node) }, "(");
}

/** The clause that an `if` or a loop starts with, and what follows its `else`. */
function firstClause(reader: Reader, node: GrammarNode): [Clause, GrammarNode | undefined] {
  const { tokens } = reader;
  const paren = parenOf(reader, node);
  const children = codeIn(node);
  const header = children.filter((child) => reader.first(child) < tokens.partner(paren));
  const [conditions, rest] = [withRanges(reader, header), children.slice(header.length)];
  const captures = reader.capturesAt(tokens.skip(paren));
  const hasStep = tokens.kind(captures ? tokens.skip(tokens.skip(paren)) : tokens.skip(paren)) === ":";
  const step = reader.optional(hasStep ? rest.shift() : undefined);
  const [body, otherwise] = [reader.expression(rest[0] ?? reader.unreadable(node)), rest[1]];
  const range = between(tokens.range(paren - 1, paren), body);
  return [
    at(range, { kind: "clause", conditions, captures, step, body }),
    otherwise?.kind === "else_clause" ? otherwise.alternative : otherwise,
  ];
}

function elseClause(reader: Reader, node: GrammarNode): Clause {
  const { tokens } = reader;
  const before = reader.first(node) - 1;
  const keyword = tokens.kind(before) === "else" ? before : tokens.partner(before) - 1;
  const body = reader.expression(node);
  const range = between(tokens.range(keyword, keyword + 1), body);
  return at(range, { kind: "clause", conditions: [], captures: reader.capturesAt(keyword + 1), body });
}
