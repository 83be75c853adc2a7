import { append, remember } from "../../base/collections.js";
import { importAt } from "../../model/imports.js";
import type { Library } from "../../model/library.js";
import { lookUp } from "../../model/names.js";
import { containerBrace } from "../../syntax/expressions.js";
import type { Grammar } from "../../syntax/grammar.js";
import { member, quote } from "../../syntax/literals.js";
import { parseLiteral } from "../../syntax/parser.js";
import type { Span, Tokens } from "../../syntax/tokens.js";
import type { Binding, Container, Declaration, Field, Fn } from "../../syntax/tree.js";

export type Subject = Declaration | Field | Container;

const asksForNames = /@hasDecl\(|\bhas(Fn|Method)\(/;

/** What the body of a wrapper says. */
export interface Wrapper {
  readonly symbol: string;
  readonly comptimeBody: Span | undefined;
}

/**
 * Everything that an API declares. Unlike the generator, it also opens the container literals that no
 * constant names, such as the one that a generic type returns.
 */
export class Declarations {
  /** Where each is declared, in a form that two releases can be matched by. */
  readonly keys = new Map<Subject, string>();
  readonly byKey = new Map<string, Subject>();
  readonly byName = new Map<string, (Declaration | Field)[]>();
  readonly wrappers = new Map<Fn, Wrapper>();
  /** The branches of one `if` can share a symbol. */
  readonly bySymbol = new Map<string, Fn[]>();
  private readonly mentioned = new Map<RegExp, boolean>();
  private readonly literals = new Map<Tokens, Map<number, Container>>();

  constructor(
    private readonly grammar: Grammar,
    readonly library: Library,
    readonly runtimeFolder: string,
  ) {
    for (const [path, file] of library.files) {
      this.literals.set(file.tokens, new Map());
      this.add(file, file === library.root ? ":" : `${path}:`);
    }
  }

  literalAt(tokens: Tokens, token: number): Container | undefined {
    return this.literals.get(tokens)?.get(token);
  }

  /** Whether any file's text matches. It is a cheap way to rule out that kept code does something. */
  mentions(pattern: RegExp): boolean {
    return remember(this.mentioned, pattern, () =>
      [...this.library.files.values()].some(({ tokens }) => pattern.test(tokens.source.text)),
    );
  }

  /** Whether kept code may ask if there is a declaration of this name. */
  asksFor(name: string): boolean {
    return (
      this.mentions(asksForNames) &&
      [...this.library.files.values()].some(({ tokens }) => tokens.source.text.includes(quote(name)))
    );
  }

  /** The constant by which a file imports the runtime, or the one that names an opaque type. */
  isGenerated(declaration: Declaration): boolean {
    if (declaration.kind !== "constant" || !declaration.value) return false;
    const { tokens } = declaration.container;
    const { first } = declaration.value;
    const target = tokens.text(first) === "@import" ? importAt(tokens, first) : undefined;
    return target?.kind === "zig"
      ? target.path.startsWith(this.runtimeFolder)
      : declaration.name === "apigen_opaque";
  }

  private add(subject: Subject, key: string): void {
    this.keys.set(subject, key);
    this.byKey.set(key, subject);
    if (!("kind" in subject)) {
      for (const part of subject.members) if ("name" in part) this.add(part, `${key}.${member(part.name)}`);
      return;
    }
    append(this.byName, subject.name, subject);
    if (subject.kind === "function") this.readWrapper(subject);
    this.literalsIn(subject).forEach((literal, index) => {
      this.literals.get(literal.tokens)?.set(literal.span.first, literal);
      this.add(literal, `${key}#${index}`);
    });
  }

  private literalsIn(part: Declaration | Field): Container[] {
    const { tokens } = part.container;
    const found: Container[] = [];
    for (let token = part.span.first; token < part.span.end; token++) {
      const brace = containerBrace(tokens, token);
      if (brace === undefined) continue;
      const span = { first: token, end: tokens.skip(brace) };
      const named = part.kind === "constant" ? part.containers.get(token) : undefined;
      // A literal that does not parse stays a run of tokens, in which any change counts.
      const literal = named ?? parseLiteral(this.grammar, standIn(part), span);
      if (literal) found.push(literal);
      token = span.end - 1;
    }
    return found;
  }

  private readWrapper(declaration: Fn): void {
    const { container, body } = declaration;
    const { tokens } = container;
    if (!body) return;
    const isSplit = tokens.kind(body.first) === "if" && tokens.text(body.first + 2) === "@inComptime";
    const thenBrace = tokens.skip(body.first + 1);
    const start = isSplit ? tokens.skip(thenBrace) + 2 : body.first;
    const runtime = lookUp(container, tokens.name(start + 1));
    if (!runtime || !this.isGenerated(runtime) || tokens.text(start + 3) !== "call") return;
    const symbol = tokens.string(tokens.find(tokens.inside(start + 4), "string"));
    if (symbol === undefined) return;
    this.wrappers.set(declaration, { symbol, comptimeBody: isSplit ? tokens.inside(thenBrace) : undefined });
    append(this.bySymbol, symbol, declaration);
  }
}

/** The owner of a literal that no constant names, which gives it a scope and a name. */
function standIn({ container, span, name, nameToken }: Declaration | Field): Binding {
  const place = { container, span, name, nameToken };
  return {
    kind: "constant",
    ...place,
    isPublic: false,
    modifiers: [],
    markers: [],
    branches: [],
    containers: new Map(),
  };
}

/** Whether a declaration only says why it is not in the API. */
export function isStub(subject: Subject): boolean {
  if (!("kind" in subject) || subject.kind !== "constant" || !subject.value) return false;
  return subject.container.tokens.text(subject.value.first) === "@compileError";
}

export function returnsType({ container, result }: Fn): boolean {
  return container.tokens.slice(result) === "type";
}

export function isGeneric({ container, parameters }: Fn): boolean {
  return parameters.some(
    ({ isComptime, type }) => isComptime || container.tokens.kind(type.first) === "anytype",
  );
}
