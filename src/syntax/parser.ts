import type { Node } from "web-tree-sitter";
import type { Diagnostic } from "../base/diagnostic.js";
import { branchesOf, containerBrace } from "./expressions.js";
import type { Grammar } from "./grammar.js";
import { attachMarkers } from "./markers.js";
import { type Mask, mask } from "./masker.js";
import type { Span, Tokens } from "./tokens.js";
import type { Binding, Container, Declaration, Field, Fn, Member, Parameter } from "./tree.js";

/** Reads a file's declarations. Bodies and expressions stay as spans of tokens. */
export function parse(grammar: Grammar, tokens: Tokens, diagnostics: Diagnostic[]): Container {
  const whole = { first: 0, end: tokens.count };
  const errorsBefore = diagnostics.length;
  const file = new ContainerParser(grammar, newContainer(tokens, whole, whole), diagnostics).run();
  if (diagnostics.length === errorsBefore) attachMarkers(file, diagnostics);
  return file;
}

export function newContainer(tokens: Tokens, span: Span, body: Span, owner?: Binding): Container {
  return { tokens, owner, span, body, members: [], declarations: new Map(), fields: new Map(), markers: [] };
}

class ContainerParser {
  private readonly tokens: Tokens;
  private readonly masked: Mask;

  constructor(
    private readonly grammar: Grammar,
    private readonly container: Container,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.tokens = container.tokens;
    this.masked = mask(this.tokens, container.body);
  }

  run(): Container {
    const tree = this.masked.text === "" ? null : this.grammar.parse(this.masked.text);
    if (!tree) return this.container;
    try {
      if (tree.rootNode.hasError) this.reportErrors(tree.rootNode);
      else this.readMembers(tree.rootNode.namedChildren);
    } finally {
      tree.delete();
    }
    return this.container;
  }

  private tokenAt(offset: number): number {
    return this.masked.tokenAt[offset] ?? this.container.body.end;
  }

  private spanOf(node: Node): Span {
    // A stand-in for a word ends in a space, which the node leaves out.
    const end = node.endIndex + Number(this.masked.text[node.endIndex] === " ");
    return { first: this.tokenAt(node.startIndex), end: this.tokenAt(end) };
  }

  private typeOf(node: Node): Span | undefined {
    const type = node.childForFieldName("type");
    return type ? this.spanOf(type) : undefined;
  }

  private readMembers(nodes: Node[]): void {
    const { container, tokens } = this;
    nodes.forEach((node, index) => {
      const end = this.tokenAt(nodes[index + 1]?.startIndex ?? this.masked.text.length);
      const member = this.member(node, { first: this.tokenAt(node.startIndex), end });
      container.members.push(member);
      if (member.kind === "field") container.fields.set(member.name, member);
      else if ("isPublic" in member) {
        const earlier = container.declarations.get(member.name);
        if (!earlier) return void container.declarations.set(member.name, member);
        const note = tokens.note(earlier.nameToken, "the first is here");
        this.diagnostics.push(
          tokens.error(member.nameToken, "syntax", `\`${member.name}\` is declared twice`, note),
        );
      }
    });
  }

  private member(node: Node, span: Span): Member {
    switch (node.type) {
      case "function_declaration":
        return this.function(node, span);
      case "variable_declaration":
        return this.binding(node, span);
      case "container_field":
        return this.field(span);
      default:
        return {
          kind: node.type === "test_declaration" ? "test" : "comptime",
          container: this.container,
          span,
        };
    }
  }

  private heading(span: Span, keyword: number): Omit<Declaration, "kind"> {
    const { container, tokens } = this;
    const modifiers: string[] = [];
    for (let token = span.first; token < keyword; token++) modifiers.push(tokens.kind(token));
    const nameToken = keyword + 1;
    if (tokens.kind(nameToken) !== "identifier")
      this.diagnostics.push(tokens.error(nameToken, "syntax", "expected a name"));
    return {
      container,
      span,
      nameToken,
      name: tokens.name(nameToken),
      isPublic: modifiers[0] === "pub",
      modifiers,
      markers: [],
    };
  }

  private function(node: Node, span: Span): Fn {
    const { tokens } = this;
    const heading = this.heading(span, tokens.find(span, "fn"));
    const list = tokens.find({ first: heading.nameToken, end: span.end }, "(");
    const parameters = tokens.split(tokens.inside(list)).map((part) => parameterIn(tokens, part));
    const last = span.end - 1;
    const brace = tokens.kind(last) === "}" ? tokens.partner(last) : undefined;
    const result = { first: this.typeOf(node)?.first ?? last, end: brace ?? last };
    return {
      kind: "function",
      parameters,
      result,
      body: brace === undefined ? undefined : tokens.inside(brace),
      ...heading,
    };
  }

  private binding(node: Node, span: Span): Binding {
    const { tokens } = this;
    const keyword = tokens.find(span, "const", "var");
    const heading = this.heading(span, keyword);
    const equals = tokens.find(span, "=");
    const value = equals < span.end ? { first: equals + 1, end: span.end - 1 } : undefined;
    const isConstant = tokens.kind(keyword) === "const" && value !== undefined;
    const binding: Binding = {
      kind: isConstant ? "constant" : "variable",
      type: tokens.kind(keyword + 2) === ":" ? this.typeOf(node) : undefined,
      value,
      branches: isConstant ? branchesOf(tokens, value) : [],
      containers: new Map(),
      ...heading,
    };
    for (const branch of binding.branches) {
      const brace = branch.capture ? undefined : containerBrace(tokens, branch.first);
      if (brace === undefined || tokens.skip(brace) !== branch.end) continue;
      const nested = newContainer(tokens, branch, tokens.inside(brace), binding);
      binding.containers.set(branch.first, new ContainerParser(this.grammar, nested, this.diagnostics).run());
    }
    return binding;
  }

  private field(span: Span): Field {
    const { container, tokens } = this;
    const nameToken = span.first + Number(tokens.kind(span.first) === "comptime");
    const end = span.end - Number(tokens.kind(span.end - 1) === ",");
    const equals = tokens.find({ first: nameToken, end }, "=");
    const value = equals < end ? { first: equals + 1, end } : undefined;
    const hasType = tokens.kind(nameToken + 1) === ":";
    const keyword = container.owner ? tokens.find(container.span, "enum", "union") : container.span.end;
    const isTuple = !hasType && keyword === container.span.end;
    const hasAlignment =
      tokens.kind(equals - 1) === ")" && tokens.kind(tokens.partner(equals - 1) - 1) === "align";
    const typeEnd = hasAlignment ? tokens.partner(equals - 1) - 1 : equals;
    const type =
      hasType || isTuple ? { first: isTuple ? nameToken : nameToken + 2, end: typeEnd } : undefined;
    const name = isTuple ? String(container.fields.size) : tokens.name(nameToken);
    return { kind: "field", container, span, name, nameToken, type, value };
  }

  /** Reports the first thing wrong in each member. */
  private reportErrors(root: Node): void {
    const { tokens } = this;
    for (const member of root.isError ? [root] : root.children) {
      if (!member.hasError) continue;
      let node = member;
      for (let inner: Node | undefined = node; inner; inner = node.children.find((child) => child.hasError))
        node = inner;
      const token = node.isMissing ? this.spanOf(node).end : this.tokenAt(node.startIndex);
      const found = token < tokens.count ? `\`${tokens.text(token).slice(0, 40)}\`` : "the end of the file";
      const expected = node.isMissing && !node.isNamed ? `\`${node.type}\`` : "a name or an expression";
      const message = node.isMissing
        ? `expected ${expected}, found ${found}`
        : `this declaration is not valid Zig at or after ${found}`;
      const at = node.isMissing ? tokens.end(token - 1) : tokens.start(token);
      this.diagnostics.push(tokens.source.error(at, "syntax", message));
    }
  }
}

export function parameterIn(tokens: Tokens, span: Span): Parameter {
  const isComptime = tokens.kind(span.first) === "comptime";
  const first = span.first + Number(isComptime || tokens.kind(span.first) === "noalias");
  const isNamed = tokens.kind(first) === "identifier" && tokens.kind(first + 1) === ":";
  return {
    nameToken: isNamed ? first : undefined,
    type: { first: isNamed ? first + 2 : first, end: span.end },
    isComptime,
  };
}
