// Splits a file into tokens, pairs its brackets, and finds its markers and imports. With the brackets paired,
// the parser can skip a body in one step, and give tree-sitter only the code that a pass asks for.
import { fromBytes, toBytes } from "../../base/bytes.js";
import { Refusal } from "../../base/diagnostic.js";
import { maxNesting } from "../limits.js";
import { markerComment } from "../markers.js";
import type { Source } from "../source.js";
import { codeOf, keywordAt, kinds, signAt } from "./kinds.js";
import { type RawMarker, Tokens } from "./tokens.js";

const identifier = codeOf("identifier");
const number = codeOf("number");
const byteOf = (character: string): number => character.charCodeAt(0);
const [space, tab, lineFeed, carriageReturn] = [byteOf(" "), byteOf("\t"), byteOf("\n"), byteOf("\r")];
const [zero, nine, slash, backslash] = [byteOf("0"), byteOf("9"), byteOf("/"), byteOf("\\")];
const [lessThan, atSign, doubleQuote, singleQuote] = [byteOf("<"), byteOf("@"), byteOf('"'), byteOf("'")];
const closers: Record<string, string> = { "(": ")", "[": "]", "{": "}", "|": "|" };

const isWordByte = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const restOfLine = /[ -~\x80-\xff]*/y;
const restOfNumber = /(?:[eEpP][+-](?=\d)|\w|\.(?=\w))*/y;
/** `api` or `api(...)` before a declaration, with any `pub` that follows. */
const markerKeyword = new RegExp(
  String.raw`api\s*(\((?:"(?:[^"\\\n]|\\.)*"|[^"()])*\))?` +
    String.raw`(?=\s*\b(?:fn|inline|noinline|export|extern|var|threadlocal|const|pub)\b)(?:\s*pub\b)?`,
  "y",
);
const beforeMember: ReadonlySet<string> = new Set(["end", ";", ",", "{", "}", "pub"]);
const beforeCapture: ReadonlySet<string> = new Set(["=>", "else", "catch", "errdefer"]);
const loopsAndIf: ReadonlySet<string> = new Set(["if", "while", "for"]);
const importBuiltins = ["@import", "@importApi", "@embedFile"];

/** The `api` keyword becomes a `pub` token and a marker. Throws a `Refusal` at the first error. */
export function lex(source: Source): Tokens {
  return new Lexer(source).run();
}

class Lexer {
  private readonly text: string;
  private count = 0;
  private codes: Uint8Array;
  /** Three numbers for each token: its start, its end and its partner. See `Tokens`. */
  private numbers: Int32Array;
  private readonly open: number[] = [];
  private readonly markers: RawMarker[] = [];
  private readonly imports: number[] = [];

  constructor(private readonly source: Source) {
    this.text = source.text;
    this.codes = new Uint8Array(16 + (this.text.length >> 2));
    this.numbers = new Int32Array(3 * this.codes.length);
  }

  run(): Tokens {
    const text = this.text;
    for (let at = 0; at < text.length;) {
      const byte = text.charCodeAt(at);
      if (byte === space || byte === lineFeed || byte === tab || byte === carriageReturn) at++;
      else if (byte >= zero && byte <= nine) at = this.push(number, at, this.numberEnd(at));
      else if (isWordByte[byte]) at = this.word(at);
      else at = this.other(at, byte);
    }
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined)
      this.fail(this.start(unclosed), `this \`${this.kind(unclosed)}\` is never closed`);
    return new Tokens(this.source, this.count, this.codes, this.numbers, this.markers, this.imports);
  }

  private kind(token: number): string {
    return kinds[this.codes[token] ?? 0] ?? "end";
  }

  private start(token: number): number {
    return this.numbers[3 * token] ?? 0;
  }

  private push(code: number, start: number, end: number): number {
    if (this.count === this.codes.length) this.grow();
    this.codes[this.count] = code;
    this.numbers[3 * this.count] = start;
    this.numbers[3 * this.count + 1] = end;
    this.count++;
    return end;
  }

  private grow(): void {
    const { codes, numbers } = this;
    (this.codes = new Uint8Array(2 * codes.length)).set(codes);
    (this.numbers = new Int32Array(2 * numbers.length)).set(numbers);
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

  private numberEnd(start: number): number {
    const end = this.wordEnd(start);
    const next = this.text[end];
    return next === "." || next === "+" || next === "-" ? this.match(restOfNumber, start) : end;
  }

  private word(start: number): number {
    const end = this.wordEnd(start);
    const isApi =
      end - start === 3 && this.text.startsWith("api", start) && beforeMember.has(this.kind(this.count - 1));
    return (
      (isApi ? this.apiKeyword(start) : undefined) ??
      this.push(keywordAt(this.text, start, end) || identifier, start, end)
    );
  }

  private apiKeyword(offset: number): number | undefined {
    markerKeyword.lastIndex = offset;
    const found = markerKeyword.exec(this.text);
    if (!found) return undefined;
    const start = this.kind(this.count - 1) === "pub" ? this.start(--this.count) : offset;
    this.markers.push({ form: "keyword", argument: found[1] ?? "", offset, token: this.count });
    return this.push(codeOf("pub"), start, offset + found[0].trimEnd().length);
  }

  private other(at: number, byte: number): number {
    const next = at + 1 < this.text.length ? this.text.charCodeAt(at + 1) : 0;
    if (byte === slash && next === slash) return this.comment(at);
    if (byte === lessThan && this.text.startsWith("<<<<<<<", at))
      this.fail(at, "this is the start of a merge conflict");
    const sign = signAt(this.text, at);
    if (sign) return this.sign(sign, at);
    if (byte === backslash && next === backslash)
      return this.push(codeOf("lines"), at, this.lineEnd(at, "a multiline string"));
    if (byte === doubleQuote) return this.push(codeOf("string"), at, this.quotedEnd(at));
    if (byte === singleQuote) return this.push(number, at, this.quotedEnd(at));
    if (byte === atSign && next === doubleQuote) return this.push(identifier, at, this.quotedEnd(at + 1));
    if (byte === atSign && isWordByte[next]) {
      const end = this.wordEnd(at + 1);
      if (importBuiltins.includes(this.text.slice(at, end))) this.imports.push(this.count);
      return this.push(codeOf("builtin"), at, end);
    }
    return this.fail(at, `${describe(this.text, at)} is not allowed outside strings and comments`);
  }

  /** The bars of a capture are paired like brackets, so that the comma of `|a, b|` ends nothing. */
  private sign(code: number, at: number): number {
    const token = this.count;
    const sign = kinds[code] ?? "";
    const end = this.push(code, at, at + sign.length);
    if (sign === "(" || sign === "[" || sign === "{" || (sign === "|" && this.opensCapture(token))) {
      if (this.open.push(token) > maxNesting)
        this.fail(at, `brackets are nested more than ${maxNesting} deep`, "limit");
    } else if (
      sign === ")" ||
      sign === "]" ||
      sign === "}" ||
      (sign === "|" && this.kind(this.open.at(-1) ?? -1) === "|")
    ) {
      this.close(token, sign);
    }
    return end;
  }

  private opensCapture(bar: number): boolean {
    const previous = this.kind(bar - 1);
    return previous === ")"
      ? loopsAndIf.has(this.kind((this.numbers[3 * bar - 1] ?? 0) - 1))
      : beforeCapture.has(previous);
  }

  private close(token: number, sign: string): void {
    const opener = this.open.pop();
    if (opener === undefined) this.fail(this.start(token), `this \`${sign}\` closes nothing`);
    const expected = closers[this.kind(opener)];
    if (expected !== sign) {
      const note = this.source.note(this.start(opener), `to close this \`${this.kind(opener)}\``);
      const message = `expected \`${expected}\`, found \`${sign}\``;
      throw new Refusal([this.source.error(this.start(token), "syntax", message, note)]);
    }
    this.numbers[3 * token + 2] = opener;
    this.numbers[3 * opener + 2] = token;
  }

  private comment(at: number): number {
    const end = this.lineEnd(at, "a comment");
    markerComment.lastIndex = at;
    const found = markerComment.exec(this.text);
    if (found) {
      const form = found[1] === "!" ? "file comment" : "comment";
      this.markers.push({ form, argument: found[2] ?? "", offset: at, token: this.count });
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
      if (byte === lineFeed) break;
      if (byte < space || byte === 127) this.forbid(at, "a literal");
      if (byte === quote && !isEscaped) return at + 1;
      isEscaped = byte === backslash && !isEscaped;
    }
    return this.fail(start, "this literal is not closed on its line");
  }

  private forbid(at: number, place: string): never {
    this.fail(at, `Zig does not allow ${describe(this.text, at)} in ${place}`);
  }

  private fail(at: number, message: string, id: string = "syntax"): never {
    throw new Refusal([this.source.error(at, id, message)]);
  }
}

function describe(text: string, at: number): string {
  const byte = text.charCodeAt(at);
  if (byte === tab) return "a tab";
  if (byte === carriageReturn) return "a carriage return without a line feed";
  if (text.startsWith("\xef\xbb\xbf", at)) return "a byte-order mark after the start of the file";
  const point = fromBytes(text.slice(at, at + 4)).codePointAt(0) ?? 0;
  if (byte >= 128 && point !== 0xfffd) {
    const hex = point.toString(16).toUpperCase().padStart(4, "0");
    return `\`${toBytes(String.fromCodePoint(point))}\` (U+${hex})`;
  }
  return byte > space && byte < 127
    ? `\`${String.fromCharCode(byte)}\``
    : `the byte 0x${byte.toString(16).padStart(2, "0")}`;
}
