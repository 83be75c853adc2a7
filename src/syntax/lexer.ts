import { Refusal } from "../base/diagnostic.js";
import { keywords } from "./literals.js";
import type { Source } from "./source.js";
import { type RawMarker, Tokens } from "./tokens.js";

export const maxNesting = 256;

/** For each first character, the words or signs that start with it, longest first. */
function byFirstCharacter(words: Iterable<string>): string[][] {
  const table = Array.from({ length: 256 }, (): string[] => []);
  for (const word of [...words].sort((a, b) => b.length - a.length)) table[word.charCodeAt(0)]?.push(word);
  return table;
}

const keywordTable = byFirstCharacter(keywords);
// `**` is left as two signs, because it is also two pointers.
const signTable = byFirstCharacter(
  `( ) [ ] { } , ; : ? ~ . .. ... .* .? ! != = == => | || |= & &= ^ ^= % %= / /= * *= *% *%= *| *|=
   + ++ += +% +%= +| +|= - -> -= -% -%= -| -|= < <= << <<= <<| <<|= > >= >> >>=`.split(/\s+/),
);
const closers: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const isWordByte = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const restOfLine = /[ -~\x80-\xff]*/y;
const restOfNumber = /(?:[eEpP][+-](?=\d)|\w|\.(?=\w))*/y;
const markerComment = /^\/\/([/!]?) *@api(?![\w-])(.*)$/s;
const markerKeyword =
  /api\s*(\((?:"(?:[^"\\\n]|\\.)*"|[^"()])*\))?(?=\s*\b(?:fn|inline|noinline|export|extern|var|threadlocal|const|pub)\b)(?:\s*pub\b)?/y;
const beforeMember: ReadonlySet<string | undefined> = new Set([undefined, ";", ",", "{", "}", "pub"]);
const importBuiltins = ["@import", "@importApi", "@embedFile"];

/** Splits a file into tokens. The `api` keyword becomes a `pub` token and a marker. */
export function lex(source: Source): Tokens {
  return new Lexer(source).run();
}

class Lexer {
  private readonly text: string;
  private readonly kinds: string[] = [];
  private numbers: Int32Array;
  private readonly open: number[] = [];
  private readonly markers: RawMarker[] = [];
  private readonly imports: number[] = [];

  constructor(private readonly source: Source) {
    this.text = source.text;
    this.numbers = new Int32Array(3 * (16 + (this.text.length >> 3)));
  }

  run(): Tokens {
    const text = this.text;
    for (let at = 0; at < text.length;) {
      const byte = text.charCodeAt(at);
      if (byte === 32 || byte === 10 || byte === 9 || byte === 13) at++;
      else if (byte >= 48 && byte <= 57) at = this.push("number", at, this.match(restOfNumber, at));
      else if (isWordByte[byte]) at = this.word(at);
      else at = this.other(at, byte);
    }
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined)
      this.fail(this.numbers[3 * unclosed] ?? 0, `this \`${this.kinds[unclosed]}\` is never closed`);
    return new Tokens(this.source, this.kinds, this.numbers, this.markers, this.imports);
  }

  private push(kind: string, start: number, end: number): number {
    const slot = 3 * this.kinds.length;
    if (slot === this.numbers.length) {
      const larger = new Int32Array(2 * slot);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[slot] = start;
    this.numbers[slot + 1] = end;
    this.kinds.push(kind);
    return end;
  }

  private match(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  private wordEnd(start: number): number {
    let end = start;
    while (end < this.text.length && isWordByte[this.text.charCodeAt(end)]) end++;
    return end;
  }

  private word(start: number): number {
    const end = this.wordEnd(start);
    for (const keyword of keywordTable[this.text.charCodeAt(start)] ?? []) {
      if (keyword.length === end - start && this.text.startsWith(keyword, start))
        return this.push(keyword, start, end);
    }
    const isApi =
      end - start === 3 && this.text.startsWith("api", start) && beforeMember.has(this.kinds.at(-1));
    return (isApi ? this.keyword(start) : undefined) ?? this.push("identifier", start, end);
  }

  private keyword(offset: number): number | undefined {
    markerKeyword.lastIndex = offset;
    const found = markerKeyword.exec(this.text);
    if (!found) return undefined;
    const followsPub = this.kinds.at(-1) === "pub";
    if (followsPub) this.kinds.pop();
    const token = this.kinds.length;
    this.markers.push({ form: "keyword", argument: found[1] ?? "", offset, token });
    return this.push(
      "pub",
      followsPub ? (this.numbers[3 * token] ?? offset) : offset,
      offset + found[0].trimEnd().length,
    );
  }

  private other(at: number, byte: number): number {
    const next = this.text.charCodeAt(at + 1);
    if (byte === 47 && next === 47) return this.comment(at);
    if (byte === 92 && next === 92) return this.push("lines", at, this.lineEnd(at, "a multiline string"));
    if (byte === 34) return this.push("string", at, this.quotedEnd(at));
    if (byte === 39) return this.push("number", at, this.quotedEnd(at));
    if (byte === 64 && next === 34) return this.push("identifier", at, this.quotedEnd(at + 1));
    if (byte === 64 && isWordByte[next]) {
      const end = this.wordEnd(at + 1);
      if (importBuiltins.includes(this.text.slice(at, end))) this.imports.push(this.kinds.length);
      return this.push("builtin", at, end);
    }
    for (const sign of signTable[byte] ?? []) {
      if (sign.length === 1 || this.text.startsWith(sign, at)) return this.sign(sign, at);
    }
    return this.fail(at, `${describe(byte)} is not allowed outside strings and comments`);
  }

  private sign(sign: string, at: number): number {
    const token = this.kinds.length;
    const end = this.push(sign, at, at + sign.length);
    if (sign === "(" || sign === "[" || sign === "{") {
      if (this.open.push(token) > maxNesting)
        this.fail(at, `brackets are nested more than ${maxNesting} deep`, "limit");
    } else if (sign === ")" || sign === "]" || sign === "}") {
      const opener = this.open.pop();
      const expected = opener === undefined ? undefined : closers[this.kinds[opener] ?? ""];
      if (opener === undefined) this.fail(at, `this \`${sign}\` closes nothing`);
      if (expected !== sign) this.fail(at, `expected \`${expected}\`, found \`${sign}\``);
      this.numbers[3 * token + 2] = opener;
      this.numbers[3 * opener + 2] = token;
    }
    return end;
  }

  private comment(at: number): number {
    const end = this.lineEnd(at, "a comment");
    let first = at + 3;
    while (this.text.charCodeAt(first) === 32) first++;
    const mayBeMarker = this.text[at + 2] === "@" || this.text[first] === "@";
    const found = mayBeMarker && markerComment.exec(this.text.slice(at, end));
    if (found) {
      const form = found[1] === "!" ? "file comment" : "comment";
      this.markers.push({ form, argument: found[2] ?? "", offset: at, token: this.kinds.length });
    }
    return end;
  }

  private lineEnd(at: number, place: string): number {
    const end = this.match(restOfLine, at);
    if (end < this.text.length && this.text[end] !== "\n") this.forbid(end, place);
    return end;
  }

  private quotedEnd(start: number): number {
    const quote = this.text.charCodeAt(start);
    let isEscaped = false;
    for (let at = start + 1; at < this.text.length; at++) {
      const byte = this.text.charCodeAt(at);
      if (byte === 10) break;
      if (byte < 32 || byte === 127) this.forbid(at, "a literal");
      if (byte === quote && !isEscaped) return at + 1;
      isEscaped = byte === 92 && !isEscaped;
    }
    return this.fail(start, "this literal is not closed on its line");
  }

  private forbid(at: number, place: string): never {
    this.fail(at, `Zig does not allow ${describe(this.text.charCodeAt(at))} in ${place}`);
  }

  private fail(at: number, message: string, id: string = "syntax"): never {
    throw new Refusal([this.source.error(at, id, message)]);
  }
}

function describe(byte: number): string {
  if (byte === 9) return "a tab";
  if (byte === 13) return "a carriage return without a line feed";
  if (byte >= 128) return "a character that is not ASCII";
  return byte > 32 && byte < 127
    ? `\`${String.fromCharCode(byte)}\``
    : `the byte 0x${byte.toString(16).padStart(2, "0")}`;
}
