import { flatMap } from "../base/collections.js";
import { Refusal } from "../base/diagnostic.js";
import { containerBrace } from "../syntax/expressions.js";
import { maxExpressionDepth } from "../syntax/limits.js";
import { member } from "../syntax/literals.js";
import type { Span, Tokens } from "../syntax/tokens.js";
import type { Binding, Container, Declaration, Field, Fn } from "../syntax/tree.js";
import { importAt } from "./imports.js";
import type { Library } from "./library.js";

/** One branch of a constant that is chosen by `if` or `switch`. */
export interface Guard {
  readonly choice: Binding;
  readonly branch: number;
}

/**
 * What an expression may stand for, as far as the text says. No meanings at all is "unknown".
 * An optional, pointer or slice of a type counts as that type, since it leads to the same members.
 */
export type Meaning =
  | {
      readonly kind: "type";
      readonly container: Container;
      readonly guards: readonly Guard[];
      readonly wrapped?: "pointer" | "other";
    }
  | { readonly kind: "instance"; readonly container: Container }
  | { readonly kind: "function"; readonly declaration: Fn; readonly guards: readonly Guard[] }
  /** Nothing that the library declares by name. `path` is set for a declaration of `std`. */
  | { readonly kind: "foreign"; readonly path?: string };

export type Meanings = readonly Meaning[];

export const unknown: Meanings = [];
export const foreign: Meanings = [{ kind: "foreign" }];

export interface Scope {
  readonly container: Container;
  readonly locals?: ReadonlyMap<string, Meanings>;
  /** Inside a container literal that has no name of its own. */
  readonly isNested?: boolean;
}

const maxMeanings = 64;
const primitive = /^([iuf]\d+|[iu]size|bool|void|anyopaque|anyerror|noreturn|c_\w+|comptime_(int|float))$/;
const qualifiers: ReadonlySet<string> = new Set([
  "const",
  "volatile",
  "allowzero",
  "align",
  "addrspace",
  "try",
  "comptime",
  "&",
]);

export function lookUp(container: Container, name: string): Declaration | undefined {
  for (let scope: Container | undefined = container; scope; scope = scope.owner?.container) {
    const found = scope.declarations.get(name);
    if (found) return found;
  }
  return undefined;
}

/** Whether a span is just the word `type`. */
export function isType(tokens: Tokens, { first, end }: Span): boolean {
  return end === first + 1 && tokens.text(first) === "type";
}

export function instancesOf(types: Meanings): Meanings {
  return flatMap(types, (type): Meanings => {
    if (type.kind === "type") return [{ kind: "instance", container: type.container }];
    return type.kind === "foreign" ? foreign : unknown;
  });
}

/** Follows names through aliases, imports and written types. It never guesses. */
export class Names {
  private readonly cache = new Map<Declaration | Field, Meanings>();
  private readonly results = new Map<Fn, Meanings>();
  private depth = 0;

  constructor(readonly library: Library) {}

  of(part: Declaration | Field): Meanings {
    if (part.kind === "function") return [{ kind: "function", declaration: part, guards: [] }];
    return this.cache.get(part) ?? this.once(this.cache, part, () => this.resolve(part));
  }

  private resolve(part: Binding | Field): Meanings {
    const scope = { container: part.container };
    if (part.type && !isType(part.container.tokens, part.type))
      return instancesOf(this.evaluate(part.type, scope));
    if (part.kind !== "constant")
      return part.kind === "variable" && part.value ? this.evaluate(part.value, scope) : foreign;
    const inBranch = (span: Span): Meanings => {
      const container = part.containers.get(span.first);
      return container ? [{ kind: "type", container, guards: [] }] : this.evaluate(span, scope);
    };
    if (part.branches.length === 1) return flatMap(part.branches, inBranch);
    const all = part.branches.flatMap((span, branch) => guarded(inBranch(span), [{ choice: part, branch }]));
    return all.slice(0, Math.max(maxMeanings, part.branches.length));
  }

  resultOf(declaration: Fn): Meanings {
    return this.once(this.results, declaration, () => {
      const { container, result } = declaration;
      return isType(container.tokens, result) ? unknown : instancesOf(this.evaluate(result, { container }));
    });
  }

  private once<Key>(cache: Map<Key, Meanings>, key: Key, find: () => Meanings): Meanings {
    const known = cache.get(key);
    if (known) return known;
    cache.set(key, unknown);
    const found = find();
    cache.set(key, found);
    return found;
  }

  /** The meanings of a span that is a path, a call or a literal, with any type operators before it. */
  evaluate(span: Span, scope: Scope): Meanings {
    if (this.depth >= maxExpressionDepth) {
      const message = `aliases and expressions are nested more than ${maxExpressionDepth} deep`;
      throw new Refusal([scope.container.tokens.error(span.first, "limit", message)]);
    }
    this.depth++;
    const meanings = this.follow(span, scope);
    this.depth--;
    return meanings;
  }

  private follow(span: Span, scope: Scope): Meanings {
    const { tokens } = scope.container;
    const bang = tokens.find(span, "!");
    let token = bang < span.end ? bang + 1 : span.first;
    let wrapped: "pointer" | "other" | undefined;
    for (; token < span.end; token = tokens.skip(token)) {
      const kind = tokens.kind(token);
      if (kind === "*") wrapped = "pointer";
      else if (kind === "[" || kind === "?") wrapped = "other";
      else if (kind === "align" || kind === "addrspace") token++;
      else if (!qualifiers.has(kind)) break;
    }
    let [meanings, next] = this.primary(token, scope);
    while (next < span.end && meanings.length > 0) {
      const kind = tokens.kind(next);
      if (kind === "catch" || kind === "orelse") break;
      meanings = this.suffix(meanings, tokens, next);
      next = kind === "." ? next + 2 : tokens.skip(next);
    }
    if (tokens.kind(span.first) === "&") return meanings.filter((meaning) => meaning.kind !== "function");
    if (!wrapped) return meanings;
    return meanings.map((meaning) =>
      meaning.kind === "type" ? { ...meaning, wrapped: meaning.wrapped ?? wrapped } : meaning,
    );
  }

  /** The meanings of the operand at `token`, and the token after it. */
  primary(token: number, scope: Scope): [Meanings, number] {
    const { tokens } = scope.container;
    switch (tokens.kind(token)) {
      case "identifier": {
        const name = tokens.name(token);
        const declaration = lookUp(scope.container, name);
        return [
          declaration
            ? this.of(declaration)
            : primitive.test(name)
              ? foreign
              : (scope.locals?.get(name) ?? unknown),
          token + 1,
        ];
      }
      case "builtin":
        return [this.builtin(token, scope), tokens.skip(token + 1)];
      case "(":
        return [this.evaluate(tokens.inside(token), scope), tokens.skip(token)];
      default: {
        const brace = containerBrace(tokens, token);
        return brace === undefined ? [unknown, token + 1] : [foreign, tokens.skip(brace)];
      }
    }
  }

  private builtin(token: number, scope: Scope): Meanings {
    const { tokens } = scope.container;
    switch (tokens.text(token)) {
      case "@This":
        return scope.isNested ? foreign : [{ kind: "type", container: scope.container, guards: [] }];
      case "@as":
        return instancesOf(
          this.evaluate({ first: token + 2, end: tokens.find(tokens.inside(token + 1), ",") }, scope),
        );
      case "@import":
      case "@importApi": {
        const target = importAt(tokens, token);
        const container = target?.kind === "zig" ? this.library.files.get(target.path) : undefined;
        if (container) return [{ kind: "type", container, guards: [] }];
        return target?.kind === "module" && target.name === "std"
          ? [{ kind: "foreign", path: '@import("std")' }]
          : foreign;
      }
      default:
        return unknown;
    }
  }

  /** The meanings after the `.name`, call, index or initializer at `token`. */
  suffix(meanings: Meanings, tokens: Tokens, token: number): Meanings {
    switch (tokens.kind(token)) {
      case ".": {
        const name = tokens.name(token + 1);
        const found = flatMap(meanings, (meaning) => this.member(meaning, name));
        return found.length > maxMeanings ? found.slice(0, maxMeanings) : found;
      }
      case "(":
        return flatMap(meanings, (callee) =>
          callee.kind === "function"
            ? this.resultOf(callee.declaration)
            : callee.kind === "foreign"
              ? this.foreignResult(tokens, token)
              : unknown,
        );
      case "{":
        return instancesOf(meanings);
      case "[":
      case ".*":
      case ".?":
        return meanings;
      default:
        return unknown;
    }
  }

  /** A foreign function that is given a type, as in `gpa.create(Scene)`, may return that type. */
  private foreignResult(tokens: Tokens, paren: number): Meanings {
    return /\b[A-Z]/.test(tokens.slice({ first: paren, end: Math.min(tokens.skip(paren), paren + 16) }))
      ? unknown
      : foreign;
  }

  private member(meaning: Meaning, name: string): Meanings {
    if (meaning.kind === "foreign")
      return meaning.path ? [{ kind: "foreign", path: `${meaning.path}.${member(name)}` }] : foreign;
    const part = partOf(meaning, name);
    if (!part) return unknown;
    if (meaning.kind !== "type") return this.of(part);
    return part.kind === "field" ? instancesOf([meaning]) : guarded(this.of(part), meaning.guards);
  }
}

/** The declaration or field that `.name` is on a type or an instance. */
export function partOf(meaning: Meaning, name: string): Declaration | Field | undefined {
  if (meaning.kind !== "type" && meaning.kind !== "instance") return undefined;
  return meaning.container.declarations.get(name) ?? meaning.container.fields.get(name);
}

function guarded(meanings: Meanings, guards: readonly Guard[]): Meanings {
  if (guards.length === 0) return meanings;
  return meanings.map((meaning) =>
    "guards" in meaning ? { ...meaning, guards: [...guards, ...meaning.guards] } : meaning,
  );
}
