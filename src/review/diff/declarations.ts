import { append, remember } from "../../base/collections.js";
import { importAt } from "../../model/imports.js";
import type { Library } from "../../model/library.js";
import { declarationIn } from "../../model/resolve/scopes.js";
import { member, quote } from "../../syntax/literals.js";
import type { Span, Tokens } from "../../syntax/tokens/tokens.js";
import type { Container, Declaration, Field, Fn } from "../../syntax/tree.js";
import { ancestorsOf, isMember, nodesIn } from "../../syntax/walk.js";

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
      this.literals.get(literal.tokens)?.set(literal.literal?.first ?? 0, literal);
      this.add(literal, `${key}#${index}`);
    });
  }

  private literalsIn(part: Declaration | Field): Container[] {
    const literals = nodesIn(part, ({ kind }) => kind !== "container");
    return literals.flatMap((node) => (node.kind === "container" ? node.container : []));
  }

  private readWrapper(declaration: Fn): void {
    const { container, body } = declaration;
    const { tokens } = container;
    if (!body) return;
    const isSplit = tokens.kind(body.first) === "if" && tokens.text(body.first + 2) === "@inComptime";
    const thenBrace = tokens.skip(body.first + 1);
    const start = isSplit ? tokens.skip(thenBrace) + 2 : body.first;
    const runtime = declarationIn(container, tokens.name(start + 1));
    if (!runtime || !this.isGenerated(runtime) || tokens.text(start + 3) !== "call") return;
    const symbol = tokens.string(tokens.find(tokens.inside(start + 4), "string"));
    if (symbol === undefined) return;
    this.wrappers.set(declaration, { symbol, comptimeBody: isSplit ? tokens.inside(thenBrace) : undefined });
    append(this.bySymbol, symbol, declaration);
  }
}

/** The declaration or field that a container is written in. A file has none. */
export function holderOf({ literal }: Container): Declaration | Field | undefined {
  return (
    literal &&
    ancestorsOf(literal)
      .filter(isMember)
      .find((member) => "isPublic" in member || member.kind === "field")
  );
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
