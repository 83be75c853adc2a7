import { remember } from "../../base/collections.js";
import { importAt } from "../../model/imports.js";
import { declarationIn } from "../../model/resolve/scopes.js";
import { member } from "../../syntax/literals.js";
import type { Span, Tokens } from "../../syntax/tokens/tokens.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import type { Declarations } from "./declarations.js";

export type Reference =
  | { readonly kind: "container"; readonly container: Container }
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  /** Something in a named module. The runtime counts as the module with no name. */
  | { readonly kind: "foreign"; readonly module: string; readonly path: string }
  /** `.name`, where the text does not say whose member that is. */
  | { readonly kind: "member"; readonly name: string; readonly receiver: Reference | undefined }
  | { readonly kind: "asset"; readonly contents: Buffer; readonly isEmbedded: boolean }
  | { readonly kind: "errors"; readonly names: readonly string[] }
  /** The names in a function type, which matter only if they trade places. */
  | { readonly kind: "parameters"; readonly names: readonly string[] }
  /** The symbol of a sealed field's accessors. */
  | { readonly kind: "symbol"; readonly name: string };

export type Atom = string | Reference;

/** Code without its layout and comments, and with each name replaced by what it refers to. */
export type Term = readonly Atom[];

const maxAliasDepth = 200;

export class Terms {
  private readonly aliases = new Map<Declaration, Reference | null>();
  private depth = 0;

  constructor(readonly declarations: Declarations) {}

  of(span: Span | undefined, scope: Container): Atom[] {
    const atoms: Atom[] = [];
    if (span) this.read(span, scope, atoms);
    return atoms;
  }

  /** What a reference stands for at the end of any aliases. */
  resolve(reference: Reference): Reference {
    if (reference.kind !== "declaration" || this.depth > maxAliasDepth) return reference;
    const { declaration } = reference;
    const target = remember(this.aliases, declaration, () => {
      if (declaration.kind !== "constant" || !declaration.value) return null;
      const { container, type, value } = declaration;
      if (type && container.tokens.slice(type) !== "type") return null;
      this.aliases.set(declaration, null);
      this.depth++;
      const [found, end] = this.path(value.first, value.end, container) ?? [];
      const resolved = found && end === value.end ? this.resolve(found) : null;
      this.depth--;
      return resolved;
    });
    return target ?? reference;
  }

  private read(span: Span, scope: Container, atoms: Atom[]): void {
    const { tokens } = scope;
    /** What ends before each token, or was called there. */
    const receivers = new Map<number, Reference>();
    for (let token = span.first; token < span.end;) {
      const [reference, end] = this.path(token, span.end, scope) ?? memberAt(tokens, token, receivers) ?? [];
      if (!reference || end === undefined) {
        token = this.plain(token, scope, atoms);
        continue;
      }
      atoms.push(reference);
      const isCall = tokens.kind(end) === "(";
      receivers.set(isCall ? tokens.skip(end) : end, reference);
      const isSealed =
        isCall && reference.kind === "foreign" && reference.module + reference.path === ".Sealed";
      token = isSealed ? this.sealed(end, scope, atoms) : end;
    }
  }

  /** The last argument is there for error messages only. */
  private sealed(paren: number, scope: Container, atoms: Atom[]): number {
    const { tokens } = scope;
    const [type, symbol] = tokens.split(tokens.inside(paren));
    if (!type || !symbol) return paren;
    this.read(type, scope, atoms);
    atoms.push({ kind: "symbol", name: tokens.slice(symbol) });
    return tokens.skip(paren);
  }

  private plain(token: number, scope: Container, atoms: Atom[]): number {
    const { tokens } = scope;
    const [kind, next] = [tokens.kind(token), tokens.kind(token + 1)];
    if (kind === "error" && next === "{") {
      const names = tokens.split(tokens.inside(token + 1)).map(({ first }) => tokens.name(first));
      atoms.push({ kind: "errors", names: names.sort() });
      return tokens.skip(token + 1);
    }
    if (
      (kind === "error" || kind === ".") &&
      tokens.kind(token + 1 + Number(kind === "error")) === "identifier"
    ) {
      const name = token + 1 + Number(kind === "error");
      atoms.push(`${kind === "error" ? kind : ""}.${member(tokens.name(name))}`);
      return name + 1;
    }
    if (kind === "fn" && next === "(") {
      const parameters = parametersIn(tokens, token + 1);
      atoms.push("fn", { kind: "parameters", names: parameterNames(tokens, parameters) });
      for (const { type, isComptime } of parameters) {
        this.read(type, scope, atoms);
        atoms.push(isComptime ? "comptime," : ",");
      }
      return tokens.skip(token + 1);
    }
    if (kind !== "," || !")}".includes(next)) atoms.push(spelling(tokens, token));
    return token + 1;
  }

  /** The longest `a.b.c` at `token` whose meaning the text gives, and the token after it. */
  private path(token: number, limit: number, scope: Container): [Reference, number] | undefined {
    const { tokens } = scope;
    const head = this.head(token, scope);
    if (!head) return undefined;
    let [reference, end] = head;
    for (; end < limit && tokens.kind(end) === "." && tokens.kind(end + 1) === "identifier"; end += 2) {
      const [owner, name] = [this.resolve(reference), tokens.name(end + 1)];
      const declaration = owner.kind === "container" ? owner.container.declarations.get(name) : undefined;
      if (declaration) reference = { kind: "declaration", declaration };
      else if (owner.kind === "foreign") reference = { ...owner, path: `${owner.path}.${member(name)}` };
      else break;
    }
    return [reference, end];
  }

  private head(token: number, scope: Container): [Reference, number] | undefined {
    const { tokens } = scope;
    const { library, runtimeFolder } = this.declarations;
    const literal = this.declarations.literalAt(tokens, token);
    if (literal) return [{ kind: "container", container: literal }, literal.literal?.end ?? token + 1];
    if (tokens.kind(token) === "identifier") {
      const declaration = declarationIn(scope, tokens.name(token));
      return declaration && [{ kind: "declaration", declaration }, token + 1];
    }
    if (tokens.kind(token) !== "builtin") return undefined;
    const [name, end] = [tokens.text(token), tokens.skip(token + 1)];
    if (name === "@This") return [{ kind: "container", container: scope }, end];
    const target = name === "@import" || name === "@embedFile" ? importAt(tokens, token) : undefined;
    if (!target) return undefined;
    if (target.kind === "module") return [{ kind: "foreign", module: target.name, path: "" }, end];
    if (target.path.startsWith(runtimeFolder)) return [{ kind: "foreign", module: "", path: "" }, end];
    const container = target.kind === "zig" ? library.files.get(target.path) : undefined;
    if (container) return [{ kind: "container", container }, end];
    const contents = library.assets.get(target.path);
    if (contents) return [{ kind: "asset", contents, isEmbedded: name === "@embedFile" }, end];
    // An embedded name that is no file is a module's.
    return [{ kind: "foreign", module: target.path, path: "" }, end];
  }
}

function memberAt(
  tokens: Tokens,
  dot: number,
  receivers: Map<number, Reference>,
): [Reference, number] | undefined {
  if (tokens.kind(dot) !== "." || tokens.kind(dot + 1) !== "identifier" || tokens.kind(dot + 2) === "=")
    return undefined;
  return [{ kind: "member", name: tokens.name(dot + 1), receiver: receivers.get(dot) }, dot + 2];
}

export function parameterNames(tokens: Tokens, parameters: readonly Parameter[]): string[] {
  return parameters.map(({ nameToken }) => (nameToken === undefined ? "_" : tokens.name(nameToken)));
}

function spelling(tokens: Tokens, token: number): string {
  const text = tokens.text(token);
  if (tokens.kind(token) === "identifier") return member(tokens.name(token));
  if (tokens.kind(token) === "lines") return text.replace(/\n[ \t]*/g, "\n");
  const digits = tokens.kind(token) === "number" ? text.replaceAll("_", "") : "";
  return /^(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits) ? String(BigInt(digits)) : text;
}

interface Parameter {
  readonly nameToken?: number;
  readonly type: Span;
  readonly isComptime: boolean;
}

/** The parameters of the list that opens at `paren`. */
function parametersIn(tokens: Tokens, paren: number): Parameter[] {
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
