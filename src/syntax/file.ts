// Answers questions about a file from its tokens alone: its text, imports, markers and names. The answers
// cover bodies that are never parsed, and the passes outside `syntax/` need not know about tokens.
import { countWhile } from "../base/collections.js";
import type { Diagnostic, Note } from "../base/diagnostic.js";
import type { Name } from "./expressions.js";
import { isInteger, spellName } from "./literals.js";
import type { Range, Source } from "./source.js";
import type { RawMarker, Tokens } from "./tokens/tokens.js";

/** A call of `@import`, `@importApi` or `@embedFile`. */
export interface ImportCall extends Range {
  readonly builtin: Name;
  /** The argument and its value, if it is one string literal. */
  readonly path?: Name;
  readonly isInTest: boolean;
}

/** A marker as it is written, whether or not it marks anything. */
export interface WrittenMarker extends Omit<RawMarker, "token"> {
  /** The word that it stands before, or the keyword itself. */
  readonly word: Range;
}

/** A dotted name that the tokens show to be read as a value: it is not called, assigned to or declared. */
export interface Mention {
  /** The `a`, `b` and `c` of `a.b.c`, or of `f().a.b.c`, where `before` is `.`. */
  readonly names: readonly string[];
  /** The kinds of the tokens on either side. */
  readonly before: string;
  readonly after: string;
}

export class File {
  readonly source: Source;
  readonly path: string;
  readonly imports: readonly ImportCall[];
  readonly markers: readonly WrittenMarker[];
  /**
   * The names that `hasIdentifierTracked` was asked about. The memory of a run checks that the answers still
   * hold.
   */
  readonly soughtNames = new Set<string>();

  constructor(private readonly tokens: Tokens) {
    this.source = tokens.source;
    this.path = tokens.source.path;
    this.imports = tokens.imports.map((token) => importCall(tokens, token));
    this.markers = tokens.markers.map(({ token, ...marker }) => ({
      ...marker,
      word: tokens.range(token, token + 1),
    }));
  }

  text({ start, end }: Range): string {
    return this.source.text.slice(start, end);
  }

  /** The run of spaces and comments between two tokens that contains or touches `offset`. */
  gapAt(offset: number): Range {
    const next = this.tokens.from(offset);
    return { start: this.tokens.end(next - 1), end: this.tokens.start(next) };
  }

  /** The tokens of a range. Two spellings of one name or one integer give the same word. */
  wordsIn({ start, end }: Range): string[] {
    const { tokens } = this;
    const words: string[] = [];
    for (let token = tokens.from(start); tokens.start(token) < end; token++) {
      const [kind, text] = [tokens.kind(token), tokens.text(token)];
      if (kind === "number" && isInteger(text) && !text.startsWith("'"))
        words.push(String(BigInt(text.replaceAll("_", ""))));
      else words.push(kind === "identifier" ? spellName(tokens.name(token)) : text);
    }
    return words;
  }

  /**
   * Whether `matters` is true of any mention in the range. A pass uses it to decide whether to parse a body.
   */
  hasMention({ start, end }: Range, matters: (mention: Mention) => boolean): boolean {
    const { tokens } = this;
    for (let token = tokens.from(start); tokens.start(token) < end; token++) {
      if (tokens.kind(token) !== "identifier") continue;
      const first = token;
      while (tokens.kind(token + 1) === "." && tokens.kind(token + 2) === "identifier") token += 2;
      const before = tokens.kind(first - 1);
      const after = tokens.kind(token + 1);
      if (after === "(" || after === ":" || after === "=") continue;
      // `.name` with nothing before it is a tag or a field's name.
      if (before === "." && token === first && tokens.kind(first - 2) !== ")") continue;
      const names: string[] = [];
      for (let name = first; name <= token; name += 2) names.push(tokens.name(name));
      if (matters({ names, before, after })) return true;
    }
    return false;
  }

  importAt(offset: number): ImportCall | undefined {
    const found = this.imports[startingBefore(this.imports, offset, (call) => call)];
    return found?.start === offset ? found : undefined;
  }

  /** The markers that stand before, or are, a word of the range. */
  markersIn({ start, end }: Range): readonly WrittenMarker[] {
    const before = (offset: number): number => startingBefore(this.markers, offset, ({ word }) => word);
    return this.markers.slice(before(start), before(end));
  }

  /** Whether an identifier anywhere in the file has this name. */
  hasIdentifier(name: string): boolean {
    return this.tokens.hasIdentifier(name);
  }

  /** `hasIdentifier`, for a caller whose output depends on the answer. It adds the name to `soughtNames`. */
  hasIdentifierTracked(name: string): boolean {
    this.soughtNames.add(name);
    return this.hasIdentifier(name);
  }

  /** The inside of the braces whose `{` ends at `offset`. Undefined if no `{` ends there. */
  insideBraceBefore(offset: number): Range | undefined {
    const { tokens } = this;
    const brace = tokens.from(offset) - 1;
    const isBrace = tokens.kind(brace) === "{" && tokens.end(brace) === offset;
    return isBrace ? { start: offset, end: tokens.start(tokens.partner(brace)) } : undefined;
  }

  /** The names in each `error.Name` and `error{ A, B }` outside tests. */
  errorNames(): string[] {
    const { tokens } = this;
    const names: string[] = [];
    for (let token = 0; token < tokens.count; token++) {
      if (tokens.kind(token) !== "error" || tokens.isInTest(token)) continue;
      const end = tokens.kind(token + 1) === "{" ? tokens.partner(token + 1) : token + 3;
      for (let name = token + 2; name < end; name++)
        if (tokens.kind(name) === "identifier") names.push(tokens.name(name));
    }
    return names;
  }

  note({ start }: Range, message: string): Note {
    return this.source.note(start, message);
  }

  error({ start }: Range, id: string, message: string, ...notes: Note[]): Diagnostic {
    return this.source.error(start, id, message, ...notes);
  }
}

function startingBefore<Item>(
  items: readonly Item[],
  offset: number,
  rangeOf: (item: Item) => Range,
): number {
  return countWhile(items.length, (index) => rangeOf(items[index] as Item).start < offset);
}

function importCall(tokens: Tokens, token: number): ImportCall {
  const isCalled = tokens.kind(token + 1) === "(";
  const value =
    isCalled && [")", ","].includes(tokens.kind(token + 3)) ? tokens.string(token + 2) : undefined;
  return {
    ...tokens.range(token, isCalled ? tokens.skip(token + 1) : token + 1),
    builtin: { ...tokens.range(token, token + 1), text: tokens.text(token) },
    path: value === undefined ? undefined : { ...tokens.range(token + 2, token + 3), text: value },
    isInTest: tokens.isInTest(token),
  };
}
