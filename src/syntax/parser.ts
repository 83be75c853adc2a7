import type { Diagnostic } from "../base/diagnostic.js";
import { branchesOf, containerBrace } from "./expressions.js";
import type { Grammar } from "./grammar.js";
import { maxOutline } from "./limits.js";
import { attachMarkers } from "./markers.js";
import { mask } from "./masker.js";
import { afterModifiers, memberEnd } from "./members.js";
import { syntaxError } from "./syntax-errors.js";
import type { Span, Tokens } from "./tokens.js";
import {
  type Binding,
  type Container,
  type Field,
  type Fn,
  type Member,
  newContainer,
  type Parameter,
} from "./tree.js";

/** Reads a file's declarations. Bodies and expressions stay as spans of tokens. */
export function parse(grammar: Grammar, tokens: Tokens, diagnostics: Diagnostic[]): Container {
  const whole = { first: 0, end: tokens.count };
  const errorsBefore = diagnostics.length;
  const file = new Parser(grammar, tokens, diagnostics).fill(newContainer(tokens, whole, whole));
  if (diagnostics.length === errorsBefore) attachMarkers(file, diagnostics);
  return file;
}

/** Reads a container literal that no constant names. `owner` gives it its scope. Undefined if it has faults. */
export function parseLiteral(grammar: Grammar, owner: Binding, span: Span): Container | undefined {
  const { tokens } = owner.container;
  const faults: Diagnostic[] = [];
  const literal = newContainer(tokens, span, tokens.inside(tokens.partner(span.end - 1)), owner);
  new Parser(grammar, tokens, faults).fill(literal);
  return faults.length === 0 ? literal : undefined;
}

class Parser {
  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
    private readonly diagnostics: Diagnostic[],
  ) {}

  fill(container: Container): Container {
    const { body } = container;
    for (let first = body.first; first < body.end;) {
      const end = memberEnd(this.tokens, first, body.end);
      const member = this.member(container, { first, end });
      if (member) this.add(container, member);
      first = end;
    }
    return container;
  }

  private add(container: Container, member: Member): void {
    container.members.push(member);
    if (!("name" in member)) return;
    const earlier = (member.kind === "field" ? container.fields : container.declarations).get(member.name);
    if (earlier) {
      const note = this.tokens.note(earlier.nameToken, "the first is here");
      const message = `\`${member.name}\` is declared twice`;
      this.diagnostics.push(this.tokens.error(member.nameToken, "syntax", message, note));
    } else if (member.kind === "field") container.fields.set(member.name, member);
    else container.declarations.set(member.name, member);
  }

  private member(container: Container, span: Span): Member | undefined {
    const { tokens } = this;
    const { text, tokenAt } = mask(tokens, span);
    if (text.length > maxOutline) {
      const message = "this declaration has too many operators outside brackets";
      return void this.diagnostics.push(
        tokens.error(span.first, "limit", message, { message: "put parts of it in parentheses" }),
      );
    }
    const outline = this.grammar.outline(text);
    const tokenOf = (offset: number): number => tokenAt[offset] ?? span.end;
    if (outline.kind === "error") {
      const at = outline.at + Number(text[outline.at] === " ");
      return void this.diagnostics.push(syntaxError(tokens, span, tokenOf(at), outline.missing));
    }
    if (outline.kind === "field") return this.field(container, span);
    if (outline.kind === "test" || outline.kind === "comptime")
      return { kind: outline.kind, container, span };

    const keyword = afterModifiers(tokens, span.first);
    if (tokens.kind(keyword + 1) !== "identifier")
      return void this.diagnostics.push(syntaxError(tokens, span, keyword));
    // A stand-in for a word ends in a space, which the grammar leaves out.
    const type = outline.type && {
      first: tokenOf(outline.type.start),
      end: tokenOf(outline.type.end + Number(text[outline.type.end] === " ")),
    };
    return outline.kind === "function"
      ? this.function(container, span, keyword, type)
      : this.binding(container, span, keyword, type);
  }

  private function(container: Container, span: Span, keyword: number, type: Span | undefined): Fn {
    const { tokens } = this;
    const last = span.end - 1;
    const brace = tokens.kind(last) === "}" ? tokens.partner(last) : undefined;
    return {
      kind: "function",
      container,
      span,
      name: tokens.name(keyword + 1),
      nameToken: keyword + 1,
      isPublic: tokens.kind(span.first) === "pub",
      modifiers: tokens.kindsIn({ first: span.first, end: keyword }),
      markers: [],
      parameters: parametersIn(tokens, keyword + 2),
      result: { first: type?.first ?? last, end: brace ?? last },
      body: brace === undefined ? undefined : tokens.inside(brace),
    };
  }

  private binding(container: Container, span: Span, keyword: number, type: Span | undefined): Binding {
    const { tokens } = this;
    const equals = tokens.find(span, "=");
    const value = equals < span.end ? { first: equals + 1, end: span.end - 1 } : undefined;
    const isConstant = tokens.kind(keyword) === "const" && value !== undefined;
    const binding: Binding = {
      kind: isConstant ? "constant" : "variable",
      container,
      span,
      name: tokens.name(keyword + 1),
      nameToken: keyword + 1,
      isPublic: tokens.kind(span.first) === "pub",
      modifiers: tokens.kindsIn({ first: span.first, end: keyword }),
      markers: [],
      type: tokens.kind(keyword + 2) === ":" ? type : undefined,
      value,
      branches: isConstant ? branchesOf(tokens, value) : [],
      containers: noContainers,
    };
    let containers: Map<number, Container> | undefined;
    for (const branch of binding.branches) {
      const brace = branch.capture ? undefined : containerBrace(tokens, branch.first);
      if (brace === undefined || tokens.skip(brace) !== branch.end) continue;
      const nested = this.fill(newContainer(tokens, branch, tokens.inside(brace), binding));
      binding.containers = (containers ??= new Map()).set(branch.first, nested);
    }
    return binding;
  }

  private field(container: Container, span: Span): Field {
    const { tokens } = this;
    const nameToken = span.first + Number(tokens.kind(span.first) === "comptime");
    const end = span.end - Number(tokens.kind(span.end - 1) === ",");
    const equals = tokens.find({ first: nameToken, end }, "=");
    const value = equals < end ? { first: equals + 1, end } : undefined;
    const hasType = tokens.kind(nameToken + 1) === ":";
    const hasTags = container.owner && tokens.find(container.span, "enum", "union") < container.span.end;
    const isTuple = !hasType && !hasTags;
    const hasAlignment =
      tokens.kind(equals - 1) === ")" && tokens.kind(tokens.partner(equals - 1) - 1) === "align";
    const typeEnd = hasAlignment ? tokens.partner(equals - 1) - 1 : equals;
    const type =
      hasType || isTuple ? { first: isTuple ? nameToken : nameToken + 2, end: typeEnd } : undefined;
    const name = isTuple ? String(container.fields.size) : tokens.name(nameToken);
    return { kind: "field", container, span, name, nameToken, type, value };
  }
}

const noContainers: ReadonlyMap<number, Container> = new Map();

/** The parameters of the list that opens at `paren`. */
export function parametersIn(tokens: Tokens, paren: number): Parameter[] {
  return tokens.split(tokens.inside(paren)).map((span) => {
    const isComptime = tokens.kind(span.first) === "comptime";
    const first = span.first + Number(isComptime || tokens.kind(span.first) === "noalias");
    const isNamed = tokens.kind(first) === "identifier" && tokens.kind(first + 1) === ":";
    return {
      nameToken: isNamed ? first : undefined,
      type: { first: isNamed ? first + 2 : first, end: span.end },
      isComptime,
    };
  });
}
