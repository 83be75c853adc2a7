import { Refusal } from "../base/diagnostic.js";
import { containerBrace, expressionEnd, resultEnd } from "../syntax/expressions.js";
import { maxExpressionDepth } from "../syntax/limits.js";
import { parametersIn } from "../syntax/parser.js";
import type { Span, Tokens } from "../syntax/tokens.js";
import type { Container, Parameter } from "../syntax/tree.js";
import { type Context, PathScanner } from "./path-scanner.js";
import { foreign, instancesOf, isType, type Meanings, type Names, type Scope, unknown } from "./names.js";
import type { Use } from "./uses.js";

const attributes: ReadonlySet<string> = new Set(["align", "addrspace", "linksection", "callconv"]);

/**
 * Lists what code uses, from its tokens. Zig forbids shadowing, so a bare name that a surrounding
 * container declares is that declaration, and any other is local.
 */
export class Scanner {
  readonly uses: Use[] = [];
  /** Spans to step over, from first token to end. */
  private skipped: ReadonlyMap<number, number> | undefined;
  private readonly tokens: Tokens;
  private readonly locals = new Map<string, Meanings>();
  private readonly paths: PathScanner;
  private scope: Scope;
  private depth = 0;
  private result: Meanings = unknown;
  /** What the header of the last `if`, `while` or `for` gives to its captures. */
  private captured: Meanings[] = [];

  constructor(
    private readonly names: Names,
    container: Container,
  ) {
    this.tokens = container.tokens;
    this.scope = { container, locals: this.locals };
    this.paths = new PathScanner(names, this.tokens, this.uses, (span, context) => this.code(span, context));
  }

  /** The type of a parameter, a result or a field, whose size must be known. */
  sizedType(span: Span): Meanings {
    const types = this.names.evaluate(span, this.scope);
    for (const meaning of types) {
      if (meaning.kind !== "type" || meaning.wrapped === "pointer") continue;
      this.uses.push({ kind: "type", container: meaning.container, isByValue: true, token: span.end - 1 });
    }
    this.code(span, { isComptime: true });
    return instancesOf(types);
  }

  signature(parameters: readonly Parameter[], result: Span): void {
    for (const { nameToken, type } of parameters) {
      const meanings = isType(this.tokens, type) ? unknown : this.sizedType(type);
      if (nameToken !== undefined) this.locals.set(this.tokens.name(nameToken), meanings);
    }
    this.result = this.sizedType(result);
  }

  /** Scans the code that chooses among some branches, and not the branches. */
  around(branches: readonly Span[], span: Span): void {
    const [only] = branches;
    if (only?.end === span.end && only.first === span.first + 1 && this.tokens.kind(span.first) === "=")
      return;
    this.skipped = new Map(branches.map((branch) => [branch.first, branch.end]));
    this.code(span, { isComptime: true });
    this.skipped = undefined;
  }

  code(span: Span, context: Context): void {
    if (++this.depth > maxExpressionDepth) {
      const message = `expressions are nested more than ${maxExpressionDepth} deep`;
      throw new Refusal([this.tokens.error(span.first, "limit", message)]);
    }
    let expected = context.expected;
    for (let token = span.first; token < span.end;) {
      const kind = this.tokens.kind(token);
      const here = expected === context.expected ? context : { ...context, expected };
      if (kind === "return") expected = this.result;
      else if (kind === ";") expected = undefined;
      token = Math.max(token + 1, this.skipped?.get(token) ?? this.construct(kind, token, span.end, here));
    }
    this.depth--;
  }

  /** Scans what starts at `token`, and returns the token after it. */
  private construct(kind: string, token: number, end: number, context: Context): number {
    const { tokens } = this;
    switch (kind) {
      case "identifier":
        if (this.isLabel(token)) return token + 2;
        return this.paths.scan(token, end, this.scope, context);
      case "builtin":
      case ".":
      case "(":
      case "string":
      case "number":
        return this.paths.scan(token, end, this.scope, context);
      case "break":
      case "continue":
        return tokens.kind(token + 1) === ":" ? token + 3 : token + 1;
      case "{":
        this.code(tokens.inside(token), {
          isComptime: context.isComptime,
          expected: tokens.kind(token - 1) === ")" ? context.expected : undefined,
        });
        return tokens.skip(token);
      case "[":
        // `[*c]` holds no name.
        if (tokens.kind(token + 1) !== "*" || tokens.kind(token + 2) === ":")
          this.code(tokens.inside(token), { isComptime: true });
        return tokens.skip(token);
      case "comptime": {
        const after = expressionEnd(tokens, token + 1, end);
        if (tokens.kind(token + 1) !== "comptime")
          this.code({ first: token + 1, end: after }, { ...context, isComptime: true });
        return tokens.kind(token + 1) === "comptime" ? token + 1 : after;
      }
      case "const":
      case "var":
        return this.local(token, end, context);
      case "if":
      case "while":
      case "for":
      case "switch":
        return this.header(token, context);
      case "|":
        return this.capture(token);
      case "fn":
        return this.function(token, end);
      case "error":
        return this.errors(token);
      case "asm":
        return this.assembly(tokens.find({ first: token, end }, "("), context);
      default: {
        const brace = containerBrace(tokens, token);
        if (brace === undefined) return attributes.has(kind) ? this.attribute(token) : token + 1;
        this.container(token, brace);
        return this.paths.suffixes(foreign, token, tokens.skip(brace), end, this.scope, context);
      }
    }
  }

  private isLabel(token: number): boolean {
    return (
      this.tokens.kind(token + 1) === ":" &&
      ["{", "for", "while", "switch", "inline"].includes(this.tokens.kind(token + 2))
    );
  }

  private attribute(token: number): number {
    if (this.tokens.kind(token + 1) !== "(") return token + 1;
    this.code(this.tokens.inside(token + 1), { isComptime: true, expected: foreign });
    return this.tokens.skip(token + 1);
  }

  private local(keyword: number, end: number, context: Context): number {
    const { tokens } = this;
    // Otherwise this is the `const` of a pointer type.
    if (
      tokens.kind(keyword + 1) !== "identifier" ||
      ["*", "]", ")", "volatile", "allowzero"].includes(tokens.kind(keyword - 1))
    )
      return keyword + 1;
    const name = tokens.name(keyword + 1);
    const stop = expressionEnd(tokens, keyword, end);
    const equals = tokens.find({ first: keyword, end: stop }, "=");
    const declared =
      tokens.kind(keyword + 2) === ":" ? this.sizedType({ first: keyword + 3, end: equals }) : undefined;
    if (!declared) this.code({ first: keyword + 2, end: equals }, context);
    const value = {
      first: equals + 1,
      end: equals < stop ? tokens.find({ first: equals, end }, ";") : equals,
    };
    this.locals.set(name, declared ?? unknown);
    if (!declared && equals < stop && tokens.kind(keyword - 1) !== ",")
      this.locals.set(name, this.names.evaluate(value, this.scope));
    this.code(value, { isComptime: context.isComptime, expected: declared });
    return value.end;
  }

  private header(keyword: number, context: Context): number {
    const { tokens } = this;
    if (tokens.kind(keyword + 1) !== "(") return keyword + 1;
    const inside = tokens.inside(keyword + 1);
    const isUnrolled = tokens.kind(keyword - 1) === "inline" && tokens.kind(keyword) === "while";
    this.code(inside, { isComptime: context.isComptime || isUnrolled });
    this.captured = tokens.split(inside).map((part) => this.names.evaluate(part, this.scope));
    const isSwitch = tokens.kind(keyword) === "switch" && tokens.kind(inside.end + 1) === "{";
    return isSwitch ? this.prongs(tokens.inside(inside.end + 1), context) : inside.end + 1;
  }

  /** The values before each `=>` are evaluated at compile time. */
  private prongs({ first, end }: Span, { isComptime, expected }: Context): number {
    const [subject] = this.captured;
    for (let prong = first; prong < end;) {
      const arrow = this.tokens.find({ first: prong, end }, "=>");
      const comma = this.tokens.find({ first: arrow, end }, ",");
      this.code({ first: prong, end: arrow }, { isComptime: true, expected: subject });
      this.code({ first: arrow, end: comma }, { isComptime, expected });
      prong = comma + 1;
    }
    return end + 1;
  }

  private capture(bar: number): number {
    const { tokens } = this;
    const close = tokens.partner(bar);
    if (close < bar) return bar + 1;
    tokens.split({ first: bar + 1, end: close }).forEach((part, index) => {
      const meanings = tokens.kind(bar - 1) === ")" ? this.captured[index] : unknown;
      this.locals.set(tokens.name(part.end - 1), meanings ?? unknown);
    });
    return close + 1;
  }

  /** A function type, or a function of a nested container. */
  private function(keyword: number, end: number): number {
    const { tokens } = this;
    const isNamed = tokens.kind(keyword + 1) === "identifier";
    const list = keyword + 1 + Number(isNamed);
    if (tokens.kind(list) !== "(") return list;
    const parameters = parametersIn(tokens, list);
    if (!isNamed) {
      for (const parameter of parameters) this.sizedType(parameter.type);
      return tokens.skip(list);
    }
    let first = tokens.skip(list);
    while (attributes.has(tokens.kind(first))) first = this.attribute(first);
    const result = { first, end: resultEnd(tokens, first, end) };
    const outer = this.result;
    this.signature(parameters, result);
    if (tokens.kind(result.end) === "{")
      this.code(tokens.inside(result.end), { isComptime: isComptimeOnly(tokens, result) });
    this.result = outer;
    return tokens.skip(result.end);
  }

  private errors(keyword: number): number {
    const { tokens } = this;
    const end = tokens.kind(keyword + 1) === "{" ? tokens.skip(keyword + 1) : keyword + 3;
    for (let token = keyword + 2; token < end; token++) {
      if (tokens.kind(token) === "identifier")
        this.uses.push({ kind: "error", name: tokens.name(token), token });
    }
    return end;
  }

  /** In `[name] "constraint" (value)`, only the value is code. */
  private assembly(paren: number, context: Context): number {
    const { tokens } = this;
    let first = paren + 1;
    for (let token = first; token < tokens.partner(paren); token = tokens.skip(token)) {
      if (tokens.kind(token) !== "[" || ![":", ","].includes(tokens.kind(token - 1))) continue;
      this.code({ first, end: token }, context);
      first = tokens.skip(token);
    }
    this.code({ first, end: tokens.partner(paren) }, context);
    return tokens.skip(paren);
  }

  private container(first: number, brace: number): void {
    const { tokens } = this;
    const keyword = tokens.find({ first, end: brace }, "enum", "union");
    const paren = tokens.find({ first, end: brace }, "(");
    if (paren < brace) this.code(tokens.inside(paren), { isComptime: true });
    const outer = this.scope;
    this.scope = { ...outer, isNested: true };
    const end = tokens.partner(brace);
    for (let token = brace + 1; token < end;)
      token = Math.max(token + 1, this.member(token, end, keyword < brace));
    this.scope = outer;
  }

  private member(token: number, end: number, hasTags: boolean): number {
    const { tokens } = this;
    const kind = tokens.kind(token);
    const next = tokens.kind(token + 1);
    if (kind === "test") {
      const span = { first: token, end: tokens.skip(tokens.find({ first: token, end }, "{")) };
      this.uses.push({ kind: "test", span, token });
      return span.end;
    }
    if (kind === "var" || kind === "export")
      this.uses.push({ kind: "state", name: tokens.name(token + (kind === "var" ? 1 : 2)), token });
    if (kind === "fn" || kind === "const" || kind === "var" || (kind === "comptime" && next === "{")) {
      return this.construct(kind, token, end, { isComptime: true });
    }
    if (["pub", "inline", "noinline", "export", "threadlocal", "comptime", "string", ",", ";"].includes(kind))
      return token + 1;
    if (kind === "extern" && containerBrace(tokens, token) === undefined) return token + 1;
    const comma = tokens.find({ first: token, end }, ",");
    const equals = tokens.find({ first: token, end: comma }, "=");
    const hasType = kind === "identifier" && next === ":";
    const expected =
      hasType || !hasTags ? this.sizedType({ first: hasType ? token + 2 : token, end: equals }) : undefined;
    this.code({ first: equals + 1, end: comma }, { isComptime: true, expected });
    return comma;
  }
}

/** Whether a function with this result can run at compile time only. */
export function isComptimeOnly(tokens: Tokens, result: Span): boolean {
  return (
    tokens.kind(result.end - 2) !== "." &&
    /^(type|comptime_int|comptime_float)$/.test(tokens.text(result.end - 1))
  );
}
