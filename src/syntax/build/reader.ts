// The grammar parses stand-ins (see `grammar/prepare.ts`), so its nodes have neither the real text nor the
// real offsets. The builders in this folder get both from a `Reader`.
import { type Diagnostic, Refusal } from "../../base/diagnostic.js";
import type { Captures, Expression, Name, NodeBase } from "../expressions.js";
import type { Grammar } from "../grammar/grammar.js";
import type { GrammarNode } from "../grammar/node-types.js";
import type { Prepared } from "../grammar/prepare.js";
import type { Range } from "../source.js";
import type { Tokens } from "../tokens/tokens.js";
import type { Container } from "../tree.js";
import { expression } from "./expressions.js";

/** What all the members of a container are parsed with. */
export interface Session {
  readonly grammar: Grammar;
  readonly tokens: Tokens;
  readonly diagnostics: Diagnostic[];
  /** How deeply the current expression is nested. */
  depth: number;
}

/** Maps the grammar's nodes for one member or entry back to the real tokens. */
export class Reader {
  readonly tokens: Tokens;

  constructor(
    readonly session: Session,
    readonly container: Container,
    private readonly prepared: Prepared,
  ) {
    this.tokens = session.tokens;
  }

  first(node: GrammarNode): number {
    return this.prepared.firsts[node.start] ?? 0;
  }

  /** The token after a node. */
  end(node: GrammarNode): number {
    return this.prepared.ends[node.end - 1] ?? 0;
  }

  range(node: GrammarNode): Range {
    return this.tokens.range(this.first(node), this.end(node));
  }

  /** The kind of a node's first token. */
  keyword(node: GrammarNode): string {
    return this.tokens.kind(this.first(node));
  }

  expression(node: GrammarNode): Expression {
    return expression(this, node);
  }

  /** The bracket that a node's last token closes. */
  opener(node: GrammarNode): number {
    return this.tokens.partner(this.end(node) - 1);
  }

  list(nodes: readonly GrammarNode[]): Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  optional(node: GrammarNode | undefined): Expression | undefined {
    return node && this.expression(node);
  }

  /** The last child, of a node that the grammar never leaves without one. */
  last(node: GrammarNode): GrammarNode {
    return node.children.at(-1) ?? this.unreadable(node);
  }

  name(node: GrammarNode): Name {
    const isOneWord = this.keyword(node) === "identifier" && this.end(node) === this.first(node) + 1;
    return isOneWord ? this.nameAt(this.first(node)) : this.unreadable(node);
  }

  nameAt(token: number): Name {
    const { tokens } = this;
    return { start: tokens.start(token), end: tokens.end(token), text: tokens.name(token) };
  }

  /** The label that is a node's first child, if one is. */
  label({ children: [first] }: GrammarNode): Name | undefined {
    const isLabel = first?.kind === "block_label" || first?.kind === "break_label";
    return isLabel ? this.name(this.last(first)) : undefined;
  }

  /** The captures that start at a token, if any do. */
  capturesAt(bar: number): Captures | undefined {
    const { tokens } = this;
    if (tokens.kind(bar) !== "|" || tokens.partner(bar) < bar) return undefined;
    const names = tokens.split(tokens.inside(bar)).map(({ end }) => this.nameAt(end - 1));
    return { ...tokens.range(bar, tokens.skip(bar)), names };
  }

  /** Throws a syntax error, for code that the grammar accepts and Zig does not. */
  unreadable(node: GrammarNode): never {
    const token = this.first(node);
    const message = `this is not valid Zig at or after \`${this.tokens.text(token).slice(0, 40)}\``;
    throw new Refusal([this.tokens.error(token, "syntax", message)]);
  }
}

export function between(from: Range, to: Range): Range {
  return { start: from.start, end: to.end };
}

/**
 * Adds a range to a node. V8 is fastest if all nodes of a kind get the same properties in the same order. The
 * builders therefore list absent properties too, and `parent` is added before it is known.
 */
export function at<const Parts extends object>(range: Range, parts: Parts): Parts & NodeBase {
  const node = parts as Parts & { -readonly [Key in keyof NodeBase]: NodeBase[Key] };
  node.start = range.start;
  node.end = range.end;
  node.parent = undefined;
  return node;
}
