// Makes the nodes of blocks, `if`, loops and `switch`. The grammar has separate kinds for statements and
// expressions, which become the same node here.
import type { Block, Captures, Clause, Expression, Local } from "../expressions.js";
import type { GrammarNode, SwitchExpressionNode } from "../grammar/node-types.js";
import type { Range } from "../source.js";
import { entriesIn, type Place } from "./entries.js";
import { withRanges } from "./operators.js";
import { at, between, type Reader } from "./reader.js";

export function blockAt(place: Place, brace: number): Block {
  const { tokens } = place.session;
  const statements = entriesIn(place, brace, "statement", (reader, node) => reader.expression(node));
  return at(tokens.range(brace, tokens.skip(brace)), {
    kind: "block",
    label: undefined,
    statements,
    locals: localsIn(statements),
  });
}

function localsIn(statements: readonly Expression[]): Block["locals"] {
  let locals: Map<string, Local> | undefined;
  for (const statement of statements) {
    // As in `comptime var count = 0;`
    const inner = statement.kind === "unary" ? statement.operand : statement;
    if (inner.kind !== "assignment") continue;
    for (const target of inner.targets)
      if (target.kind === "local") (locals ??= new Map()).set(target.name.text, target);
  }
  return locals;
}

/** A block, or a loop that the grammar wraps in a labelled statement. */
export function block(reader: Reader, node: GrammarNode): Expression {
  if (node.kind === "block") return blockAt(reader, reader.opener(node));
  const last = reader.last(node);
  const labelled = last.kind === "block" ? block(reader, last) : loop(reader, last);
  const canHaveLabel = labelled.kind === "block" || labelled.kind === "loop";
  return canHaveLabel
    ? { ...labelled, ...between(reader.range(node), labelled), label: reader.label(node) }
    : labelled;
}

/**
 * Wraps `body` in a clause if captures start at the token `bar`, as they may after `catch` and `errdefer`.
 */
export function withCaptures(reader: Reader, bar: number, body: Expression): Expression {
  const captures = reader.capturesAt(bar);
  return captures ? clause(captures, [], captures, body) : body;
}

export function conditional(reader: Reader, whole: GrammarNode): Expression {
  const clauses: Clause[] = [];
  for (let node: GrammarNode | undefined = whole; node;) {
    const [first, otherwise] = firstClause(reader, node);
    clauses.push(first);
    const continues =
      otherwise?.kind.startsWith("if_") && reader.tokens.kind(reader.first(otherwise) - 1) === "else";
    if (otherwise && !continues) clauses.push(elseClause(reader, otherwise));
    node = continues ? otherwise : undefined;
  }
  return at(between(reader.range(whole), clauses.at(-1) ?? reader.range(whole)), { kind: "if", clauses });
}

export function loop(reader: Reader, node: GrammarNode): Expression {
  const { tokens } = reader;
  const [first, otherwise] = firstClause(reader, node);
  const last = otherwise ? elseClause(reader, otherwise) : first;
  const keyword = parenOf(reader, node) - 1;
  return at(between(reader.range(node), last), {
    kind: "loop",
    keyword: tokens.kind(keyword),
    isInline: tokens.kind(keyword - 1) === "inline",
    label: reader.label(node),
    clauses: otherwise ? [first, last] : [first],
  });
}

export function switchOf(reader: Reader, node: SwitchExpressionNode): Expression {
  return at(reader.range(node), {
    kind: "switch",
    label: reader.label(node),
    subject: reader.expression(reader.last(node)),
    clauses: entriesIn(reader, reader.opener(node), "prong", prong),
  });
}

function prong(reader: Reader, node: GrammarNode): Clause {
  const conditions = reader.list(codeIn(node));
  const body = conditions.pop() ?? reader.unreadable(node);
  const arrow = reader.tokens.find({ first: reader.first(node), end: reader.end(node) }, "=>");
  return clause(reader.range(node), conditions, reader.capturesAt(arrow + 1), body);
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
  return [
    clause(tokens.range(paren - 1, paren), conditions, captures, body, step),
    otherwise?.kind === "else_clause" ? otherwise.alternative : otherwise,
  ];
}

function elseClause(reader: Reader, node: GrammarNode): Clause {
  const { tokens } = reader;
  const before = reader.first(node) - 1;
  const keyword = tokens.kind(before) === "else" ? before : tokens.partner(before) - 1;
  return clause(
    tokens.range(keyword, keyword + 1),
    [],
    reader.capturesAt(keyword + 1),
    reader.expression(node),
  );
}

function clause(
  from: Range,
  conditions: readonly Expression[],
  captures: Captures | undefined,
  body: Expression,
  step?: Expression,
): Clause {
  return at(between(from, body), { kind: "clause", conditions, captures, step, body });
}
