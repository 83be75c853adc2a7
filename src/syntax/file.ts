import { countWhile } from "../base/collections.js";
import type { Diagnostic, Note } from "../base/diagnostic.js";
import type { Name } from "./expressions.js";
import { member } from "./literals.js";
import type { Range, Source } from "./source.js";
import type { RawMarker, Tokens } from "./tokens/tokens.js";

/** A call of `@import`, `@importApi` or `@embedFile`. The lexer finds these, also in bodies that are never parsed. */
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

/** The last name of a path such as `a.b.name`, as the lexer sees it. */
export interface Mention {
  readonly name: string;
  /** The `b`. It is empty for `f().name`, and undefined for a name that stands alone. */
  readonly qualifier: string | undefined;
  /** The kinds of the tokens on either side of the path. */
  readonly before: string;
  readonly after: string;
}

/** What a file has besides its tree: the text, the comments and the imports. */
export class File {
  readonly source: Source;
  readonly path: string;
  readonly imports: readonly ImportCall[];
  readonly markers: readonly WrittenMarker[];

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

  /** The spaces and comments around an offset, which is in them or at one of their ends. */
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
      const digits = kind === "number" ? text.replaceAll("_", "") : "";
      if (/^(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits)) words.push(String(BigInt(digits)));
      else words.push(kind === "identifier" ? member(tokens.name(token)) : text);
    }
    return words;
  }

  /** Tells a pass whether a body is worth parsing. */
  mentionsIn({ start, end }: Range): Mention[] {
    const { tokens } = this;
    const mentions: Mention[] = [];
    for (let token = tokens.from(start); tokens.start(token) < end; token++) {
      if (tokens.kind(token) !== "identifier") continue;
      const first = token;
      while (tokens.kind(token + 1) === "." && tokens.kind(token + 2) === "identifier") token += 2;
      const followsDot = tokens.kind(first - 1) === ".";
      // `.name` with nothing before it is a tag or a field's name.
      if (followsDot && token === first && tokens.kind(first - 2) !== ")") continue;
      const qualifier = token > first ? tokens.name(token - 2) : followsDot ? "" : undefined;
      mentions.push({
        name: tokens.name(token),
        qualifier,
        before: tokens.kind(first - 1),
        after: tokens.kind(token + 1),
      });
    }
    return mentions;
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
  usesName(name: string): boolean {
    return this.tokens.usesName(name);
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
