// The lexer's result. A token is an index into typed arrays and not an object, which keeps large files cheap.
import { countWhile, remember } from "../../base/collections.js";
import type { Diagnostic, Note } from "../../base/diagnostic.js";
import { parseString } from "../literals.js";
import type { Range, Source } from "../source.js";
import { codeOf, kinds } from "./kinds.js";

/** The tokens from `first` up to, but not including, `end`. */
export interface Span {
  readonly first: number;
  readonly end: number;
}

/** A marker as the lexer finds it, before its argument is read. */
export interface RawMarker {
  readonly form: "comment" | "file comment" | "keyword";
  /** What follows the word `api`. */
  readonly argument: string;
  readonly offset: number;
  /** The token after the comment, or the `pub` token that the keyword became. */
  readonly token: number;
}

/** A file's tokens. Comments lie in the gaps between them. */
export class Tokens {
  private readonly usedNames = new Map<string, boolean>();
  private testBlocks: Span[] | undefined;

  constructor(
    readonly source: Source,
    readonly count: number,
    private readonly codes: Uint8Array,
    /**
     * Three numbers for each token: its start, its end and its partner. The partner of a bracket, or of a
     * capture's bar, is the token that matches it.
     */
    private readonly numbers: Int32Array,
    readonly markers: readonly RawMarker[],
    /** The tokens that name a file or a module: `@import`, `@importApi` and `@embedFile`. */
    readonly imports: readonly number[],
  ) {}

  /** One of `kinds`. Outside the file it is `end`. */
  kind(token: number): string {
    return token >= 0 && token < this.count ? (kinds[this.codes[token] ?? 0] ?? "end") : "end";
  }

  start(token: number): number {
    return token < this.count ? (this.numbers[3 * token] ?? 0) : this.source.text.length;
  }

  end(token: number): number {
    return token < this.count ? (this.numbers[3 * token + 1] ?? 0) : this.source.text.length;
  }

  partner(bracket: number): number {
    return this.numbers[3 * bracket + 2] ?? bracket;
  }

  /** The token after this one, or after the whole group that it opens. */
  skip(token: number): number {
    return Math.max(token, this.partner(token)) + 1;
  }

  /** Whether a token follows the one before it with nothing between. */
  isJoined(token: number): boolean {
    return this.end(token - 1) === this.start(token);
  }

  range(first: number, end: number): Range {
    return { start: this.start(first), end: this.end(end - 1) };
  }

  /** The first token that starts at or after an offset. */
  from(offset: number): number {
    return countWhile(this.count, (token) => this.start(token) < offset);
  }

  inside(bracket: number): Span {
    return { first: bracket + 1, end: this.partner(bracket) };
  }

  text(token: number): string {
    return this.source.text.slice(this.start(token), this.end(token));
  }

  /** An identifier's name, the same whether or not it is written `@"quoted"`. */
  name(token: number): string {
    const text = this.text(token);
    return text.charCodeAt(0) === 64 ? (parseString(text.slice(1)) ?? text) : text;
  }

  string(token: number): string | undefined {
    return this.kind(token) === "string" ? parseString(this.text(token)) : undefined;
  }

  /** The first token of one of these kinds outside any brackets, or the end of the span. */
  find(span: Span, kind: string, otherKind: string = kind): number {
    for (let token = span.first; token < span.end; token = this.skip(token)) {
      const found = this.kind(token);
      if (found === kind || found === otherKind) return token;
    }
    return span.end;
  }

  /** Splits a span at the commas outside any brackets. */
  split(span: Span): Span[] {
    const parts: Span[] = [];
    for (let first = span.first; first < span.end;) {
      const end = this.find({ first, end: span.end }, ",");
      parts.push({ first, end });
      first = end + 1;
    }
    return parts;
  }

  isInTest(token: number): boolean {
    const blocks = (this.testBlocks ??= this.findTests());
    return blocks.some(({ first, end }) => first <= token && token < end);
  }

  private findTests(): Span[] {
    const found: Span[] = [];
    const code = codeOf("test");
    for (let at = this.codes.indexOf(code); at >= 0; at = this.codes.indexOf(code, at + 1)) {
      const brace = this.kind(at + 1) === "{" ? at + 1 : at + 2;
      found.push({ first: at, end: this.skip(brace) });
    }
    return found;
  }

  /** Whether an identifier anywhere in the file has this name. */
  hasIdentifier(name: string): boolean {
    return remember(this.usedNames, name, () => this.search(name));
  }

  private search(name: string): boolean {
    if (!this.source.text.includes(name)) return false;
    for (let token = 0; token < this.count; token++) {
      if (this.kind(token) === "identifier" && this.name(token) === name) return true;
    }
    return false;
  }

  error(token: number, id: string, message: string, ...notes: Note[]): Diagnostic {
    return this.source.error(this.start(token), id, message, ...notes);
  }
}
