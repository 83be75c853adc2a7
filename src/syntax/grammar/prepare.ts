// The one step between the lexer and tree-sitter. The grammar is older than today's Zig and has gaps, so it gets
// a stand-in for each token that it would misread. What a node says is read from the real tokens afterwards.
//
//   Zig                      The grammar gets    Because it
//   names, literals          a, 1                reserves `async`, `u8` and more, and needs valid UTF-8
//   std.mem.eql              a                   is the slowest pass, and dotted names are common
//   struct { ... }           struct {a}          rejects an empty container; members are parsed one by one
//   try x, x catch |e| y     ~x, x | y           groups both from the right
//   x[i + 1..j :s]           x(i + 1, j, s)      binds `..` tighter than `+`
//   [*c]T                    [*]T                would not know the `c` once it is `a`
//   if (c) x, y = z;         if (c) x | y = z;   destructures only at the start of a statement
//   asm (t : [n] "r" (x))    @a(t, x)            knows only the old form of clobbers
//   []if (c) A else B        []@a(if ...)        takes few forms of type after a prefix, or as a field's type
//   x[l: { ... }]            x[@a(l: { ... })]   takes the label's colon for a sentinel's
import { containerBrace, holdsStatements, type MemberSpan, operandsIn, typeEnd } from "../tokens/extents.js";
import { kindSet } from "../tokens/kinds.js";
import type { Span, Tokens } from "../tokens/tokens.js";

export interface Prepared {
  readonly text: string;
  /** The tokens that each character stands for. The `@a(` and `)` that are added stand for none. */
  readonly spans: readonly Span[];
}

const standIns: Readonly<Record<string, string>> = {
  ...{ identifier: "a", anytype: "a", anyframe: "a", unreachable: "a", builtin: "@a", asm: "@a" },
  ...{ number: "1", string: "1", lines: "1", try: "~", catch: "|" },
};

const beforeType = kindSet("? * ] ! const volatile allowzero");
const headersBeforeType = kindSet("align addrspace linksection callconv fn");
const controlFlow = kindSet("if for while inline");
const jumps = kindSet("break continue");
const declarationKeywords = kindSet("const var");

/** A member, without the body of a function, a test or a `comptime` block. */
export function prepareMember(tokens: Tokens, { first, end, keyword, brace }: MemberSpan): Prepared {
  const writer = new Writer(tokens);
  const isField =
    brace === undefined &&
    !declarationKeywords.has(tokens.kind(keyword)) &&
    !isNamedFunction(tokens, keyword);
  const name = first + Number(tokens.kind(first) === "comptime");
  const type = tokens.kind(name + 1) === ":" ? name + 2 : name;
  writer.write({ first, end: brace ?? end }, isField ? type : undefined);
  if (brace !== undefined) writer.add(tokens.kind(keyword) === "fn" ? ";" : "{}", brace, end);
  return writer;
}

/** A body, as that of a test. */
export function prepareBody(tokens: Tokens, brace: number): Prepared {
  const writer = new Writer(tokens);
  writer.add("test", brace, brace);
  writer.write({ first: brace, end: tokens.skip(brace) });
  return writer;
}

class Writer implements Prepared {
  text = "";
  readonly spans: Span[] = [];
  private last = "";

  constructor(private readonly tokens: Tokens) {}

  add(standIn: string, first: number, end: number): void {
    // `**` is one operator or two pointers, which the grammar tells apart if nothing is between the signs.
    const isSecondStar = standIn === "*" && this.last === "*" && this.tokens.isJoined(first);
    const piece = wouldMerge(this.last, standIn.charAt(0)) && !isSecondStar ? ` ${standIn}` : standIn;
    const span = { first, end };
    this.text += piece;
    this.last = standIn.charAt(standIn.length - 1);
    for (let count = piece.length; count > 0; count--) this.spans.push(span);
  }

  write(span: Span, fieldType?: number): void {
    const { tokens } = this;
    const closers: number[] = [];
    const canDestructure = holdsStatements(tokens, span);
    let declares = false;
    for (let token = span.first; token < span.end;) {
      const kind = tokens.kind(token);
      const closer =
        token === fieldType ? typeEnd(tokens, token, span.end) : bracketedEnd(tokens, token, span);
      if (closer !== undefined) {
        this.add("@a(", token, token);
        closers.push(closer);
      }
      declares = declarationKeywords.has(kind) || (declares && kind !== ";");
      const joinsTargets =
        kind === "," && canDestructure && !declares && !declarationKeywords.has(tokens.kind(token + 1));
      if (joinsTargets) this.add("|", token, ++token);
      else token = this.token(token, span.end);
      for (; (closers.at(-1) ?? Infinity) <= token; closers.pop()) this.add(")", token, token);
    }
  }

  /** Writes a token with all that it opens, and returns the next. */
  private token(token: number, end: number): number {
    const { tokens } = this;
    const kind = tokens.kind(token);
    const next = tokens.kind(token + 1);
    let after = token + 1;
    if (kind === "lines") while (tokens.kind(after) === "lines") after++;
    else if (kind === "identifier" && startsPath(tokens, token))
      while (tokens.kind(after) === "." && tokens.kind(after + 1) === "identifier") after += 2;
    else if (kind === "catch" && next === "|") after = tokens.skip(after);
    else if (kind === "asm" && next === "volatile") after++;
    else if (
      kind === "*" &&
      tokens.kind(token - 1) === "[" &&
      after + 1 === end &&
      tokens.text(after) === "c"
    )
      after++;

    if (tokens.partner(token) > token) return this.brackets(token);
    if (kind === "string" && /^(extern|test)$/.test(tokens.kind(token - 1))) this.add('""', token, after);
    else if (kind !== "..") this.add(standIns[kind] ?? kind, token, after);
    else if (after < end && next !== ",") this.add(",", token, after);

    const brace = containerBrace(tokens, token);
    if (brace === undefined) return after;
    this.write({ first: after, end: brace });
    this.add("{a}", brace, tokens.skip(brace));
    return tokens.skip(brace);
  }

  private brackets(opener: number): number {
    const { tokens } = this;
    const inside = tokens.inside(opener);
    const isSlice = tokens.kind(opener) === "[" && tokens.find(inside, "..") < inside.end;
    const isAssembly = tokens.kind(opener - 1 - Number(tokens.kind(opener - 1) === "volatile")) === "asm";
    this.add(isSlice ? "(" : tokens.kind(opener), opener, opener + 1);
    if (!isSlice && !isAssembly) this.write(inside);
    else {
      for (const operand of operandsIn(tokens, inside)) {
        this.write(operand);
        this.add(",", operand.end, operand.end);
      }
    }
    this.add(isSlice ? ")" : tokens.kind(inside.end), inside.end, inside.end + 1);
    return inside.end + 1;
  }
}

/** Whether two stand-ins need a space between them. Every character costs the grammar time. */
function wouldMerge(last: string, next: string): boolean {
  const isWord = (character: string): boolean => character === "1" || (character >= "a" && character <= "z");
  if (isWord(last)) return isWord(next) || (last === "1" && next === ".");
  return !isWord(next) && !"()[]{},;".includes(last) && !"()[]{},;".includes(next);
}

/** Not the `b` of `a().b`, nor the label of `break :label .tag`. */
function startsPath(tokens: Tokens, name: number): boolean {
  const previous = tokens.kind(name - 1);
  return previous === ":" ? !jumps.has(tokens.kind(name - 2)) : previous !== ".";
}

function isNamedFunction(tokens: Tokens, token: number): boolean {
  return tokens.kind(token) === "fn" && tokens.kind(token + 1) === "identifier";
}

/** The end of an expression that starts here, if the grammar takes it as an argument but not in this place. */
function bracketedEnd(tokens: Tokens, token: number, { first, end }: Span): number | undefined {
  const mayHaveColon = tokens.kind(first - 1) === "[" || tokens.kind(first - 2) === "align";
  const isLabel =
    mayHaveColon &&
    tokens.kind(token) === "identifier" &&
    tokens.kind(token + 1) === ":" &&
    tokens.kind(token + 2) === "{";
  if (isLabel) return tokens.skip(token + 2);
  return isControlFlowAsType(tokens, token) ? typeEnd(tokens, token, end) : undefined;
}

function isControlFlowAsType(tokens: Tokens, token: number): boolean {
  const [previous, kind] = [tokens.kind(token - 1), tokens.kind(token)];
  if (!controlFlow.has(kind)) return false;
  if (previous === ":") return kind === "if" || declarationKeywords.has(tokens.kind(token - 3));
  if (previous !== ")") return beforeType.has(previous);
  const header = tokens.partner(token - 1) - 1;
  return headersBeforeType.has(tokens.kind(header)) || isNamedFunction(tokens, header - 1);
}
