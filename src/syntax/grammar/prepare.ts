// Rewrites tokens into the text that tree-sitter parses. The grammar is older than today's Zig and has gaps,
// so it gets a stand-in for each token that it would misread. The tree takes only its shape from the grammar:
// `build/` reads names and operators from the real tokens.
//
//   Zig                      The grammar gets    Because it
//   names, literals          a, 1                reserves `async`, `u8` and more, and needs valid UTF-8
//   std.mem.eql              a                   is the slowest pass, and dotted names are common
//   struct { ... }           struct {a}          rejects an empty container; members are parsed one by one
//   { ... }, f(...)          {}, a()             is slow; entries are parsed one by one, and most are cached
//   try x, x catch |e| y     ~x, x | y           groups both from the right
//   x[i + 1..j :s]           x(i + 1, j, s)      binds `..` tighter than `+`
//   [*c]T                    [*]T                would not know the `c` once it is `a`
//   if (c) x, y = z;         if (c) x | y = z;   destructures only at the start of a statement
//   asm (t : [n] "r" (x))    @a(t, x)            knows only the old form of clobbers
//   []if (c) A else B        []@a(if ...)        takes few forms of type after a prefix, or as a field's type
//   x[l: { ... }]            x[@a(l: { ... })]   takes the label's colon for a sentinel's
import {
  containerBrace,
  type EntryKind,
  isJumpLabel,
  type MemberSpan,
  opensList,
  operandsIn,
  typeEnd,
} from "../tokens/extents.js";
import { kindSet } from "../tokens/kinds.js";
import type { Span, Tokens } from "../tokens/tokens.js";

export interface Prepared {
  readonly text: string;
  /**
   * For each character of `text`, the first token that it stands for and the token after the last. The two
   * are equal for a character that was added.
   */
  readonly firsts: readonly number[];
  readonly ends: readonly number[];
}

const standIns: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ identifier: "a", anytype: "a", anyframe: "a", unreachable: "a", builtin: "@a", asm: "@a" },
    ...{ number: "1", string: "1", lines: "1", try: "~", catch: "|" },
  }),
);

const beforeType = kindSet("? * ] ! const volatile allowzero");
const headersBeforeType = kindSet("align addrspace linksection callconv fn");

/** A member, without the body of a function, a test or a `comptime` block. */
export function prepareMember(tokens: Tokens, { first, end, keyword, brace }: MemberSpan): Prepared {
  const writer = new Writer(tokens);
  const isField =
    brace === undefined && !isBinding(tokens.kind(keyword)) && !isNamedFunction(tokens, keyword);
  const name = first + Number(tokens.kind(first) === "comptime");
  const type = tokens.kind(name + 1) === ":" ? name + 2 : name;
  writer.write({ first, end: brace ?? end }, false, isField ? type : undefined);
  if (brace !== undefined) writer.add(tokens.kind(keyword) === "fn" ? ";" : "{}", brace, end);
  return writer;
}

export function prepareEntry(tokens: Tokens, kind: EntryKind, span: Span): Prepared {
  const writer = new Writer(tokens);
  writer.write(span, kind === "statement");
  return writer;
}

/** Collects the stand-ins for one member or entry. */
class Writer implements Prepared {
  text = "";
  readonly firsts: number[] = [];
  readonly ends: number[] = [];
  private last = " ".charCodeAt(0);

  constructor(private readonly tokens: Tokens) {}

  add(standIn: string, first: number, end: number): void {
    const next = standIn.charCodeAt(0);
    // `**` is one operator or two pointers, which the grammar tells apart if nothing is between the signs.
    const isSecondStar = next === star && this.last === star && this.tokens.isJoined(first);
    const piece = wouldMerge(this.last, next) && !isSecondStar ? ` ${standIn}` : standIn;
    this.text += piece;
    this.last = standIn.charCodeAt(standIn.length - 1);
    for (let count = piece.length; count > 0; count--) {
      this.firsts.push(first);
      this.ends.push(end);
    }
  }

  /** `fieldType` is the token at which the type starts, if the span is a field. */
  write(span: Span, isStatement: boolean = false, fieldType?: number): void {
    const { tokens } = this;
    /** The tokens before which an added `@a(` is to be closed. */
    const closers: number[] = [];
    let declares = false;
    for (let token = span.first; token < span.end;) {
      const kind = tokens.kind(token);
      const closer =
        token === fieldType ? typeEnd(tokens, token, span.end) : bracketedEnd(tokens, token, span);
      if (closer !== undefined) {
        this.add("@a(", token, token);
        closers.push(closer);
      }
      declares ||= isBinding(kind);
      const joinsTargets = kind === "," && isStatement && !declares && !isBinding(tokens.kind(token + 1));
      if (joinsTargets) this.add("|", token, ++token);
      else token = this.token(token, span.end);
      for (; (closers.at(-1) ?? Infinity) <= token; closers.pop()) this.add(")", token, token);
    }
  }

  /** Writes a token with all that belongs to it, and returns the next. */
  private token(token: number, end: number): number {
    const { tokens } = this;
    if (tokens.partner(token) > token) return this.brackets(token);
    const kind = tokens.kind(token);
    const after = standInEnd(tokens, token, end);
    const previous = tokens.kind(token - 1);
    if (kind === "string" && (previous === "extern" || previous === "test")) this.add('""', token, after);
    else if (kind !== "..") this.add(standIns.get(kind) ?? kind, token, after);
    else if (after < end && tokens.kind(after) !== ",") this.add(",", token, after);

    const brace = containerBrace(tokens, token);
    if (brace === undefined) return after;
    this.write({ first: after, end: brace });
    this.add("{a}", brace, tokens.skip(brace));
    return tokens.skip(brace);
  }

  private brackets(opener: number): number {
    const { tokens } = this;
    const [kind, previous] = [tokens.kind(opener), tokens.kind(opener - 1)];
    const inside = tokens.inside(opener);
    const isSlice = kind === "[" && tokens.find(inside, "..") < inside.end;
    const isAssembly = (previous === "volatile" ? tokens.kind(opener - 2) : previous) === "asm";
    this.add(isSlice ? "(" : kind, opener, opener + 1);
    if (isSlice || isAssembly) {
      for (const operand of operandsIn(tokens, inside)) {
        this.write(operand);
        this.add(",", operand.end, operand.end);
      }
    } else if (!opensList(tokens, opener)) {
      // The `i += 1` of `while (c) : (i += 1)` is a statement.
      this.write(inside, kind === "(" && previous === ":");
    }
    this.add(isSlice ? ")" : tokens.kind(inside.end), inside.end, inside.end + 1);
    return inside.end + 1;
  }
}

/**
 * The token after those that share one stand-in: all of `a.b.c`, `catch |e|`, `asm volatile`, the `*c` of
 * `[*c]`, or a multiline string.
 */
function standInEnd(tokens: Tokens, token: number, end: number): number {
  let after = token + 1;
  switch (tokens.kind(token)) {
    case "identifier":
      if (!startsPath(tokens, token)) return after;
      while (tokens.kind(after) === "." && tokens.kind(after + 1) === "identifier") after += 2;
      return after;
    case "lines":
      while (tokens.kind(after) === "lines") after++;
      return after;
    case "catch":
      return tokens.kind(after) === "|" ? tokens.skip(after) : after;
    case "asm":
      return tokens.kind(after) === "volatile" ? after + 1 : after;
    case "*":
      return tokens.kind(token - 1) === "[" && after + 1 === end && tokens.text(after) === "c" ? end : after;
    default:
      return after;
  }
}

const [star, dot, one] = Buffer.from("*.1");
const characters = (pattern: RegExp): boolean[] =>
  Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)));
const isWord = characters(/[a-z1]/);
const standsAlone = characters(/[ ()[\]{},;]/);

/** Whether two characters need a space between them. Every character costs the grammar time. */
function wouldMerge(last: number, next: number): boolean {
  if (isWord[last]) return isWord[next] || (last === one && next === dot);
  return !isWord[next] && !standsAlone[last] && !standsAlone[next];
}

function isBinding(kind: string): boolean {
  return kind === "const" || kind === "var";
}

/**
 * Whether a name starts a dotted path. The `b` of `a().b` does not, nor does the label of
 * `break :label .tag`.
 */
function startsPath(tokens: Tokens, name: number): boolean {
  return tokens.kind(name - 1) !== "." && !isJumpLabel(tokens, name);
}

function isNamedFunction(tokens: Tokens, token: number): boolean {
  return tokens.kind(token) === "fn" && tokens.kind(token + 1) === "identifier";
}

/**
 * The grammar rejects some expressions in certain places, but accepts them as an argument of `@a(...)`. If
 * one starts at `token`, returns its end.
 */
function bracketedEnd(tokens: Tokens, token: number, { first, end }: Span): number | undefined {
  const isLabel =
    tokens.kind(token + 1) === ":" &&
    tokens.kind(token) === "identifier" &&
    tokens.kind(token + 2) === "{" &&
    (tokens.kind(first - 1) === "[" || tokens.kind(first - 2) === "align");
  if (isLabel) return tokens.skip(token + 2);
  return isControlFlowAsType(tokens, token) ? typeEnd(tokens, token, end) : undefined;
}

function isControlFlowAsType(tokens: Tokens, token: number): boolean {
  const kind = tokens.kind(token);
  if (kind !== "if" && kind !== "for" && kind !== "while" && kind !== "inline") return false;
  const previous = tokens.kind(token - 1);
  if (previous === ":") return kind === "if" || isBinding(tokens.kind(token - 3));
  if (previous !== ")") return beforeType.has(previous);
  const header = tokens.partner(token - 1) - 1;
  return headersBeforeType.has(tokens.kind(header)) || isNamedFunction(tokens, header - 1);
}
