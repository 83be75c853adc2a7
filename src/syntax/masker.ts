import { containerBrace, elseOf } from "./expressions.js";
import type { Span, Tokens } from "./tokens.js";

/** A member with all that the grammar misreads, or need not read, replaced. */
export interface Mask {
  readonly text: string;
  /** The token that the character at each offset stands for, and last the end of the member. */
  readonly tokenAt: readonly number[];
}

const beforeElement: ReadonlySet<string> = new Set("[ * ? ! const volatile allowzero".split(" "));
const takesHeader: ReadonlySet<string> = new Set(
  "if while for switch align callconv linksection addrspace".split(" "),
);

/**
 * Each operand becomes `a`: a name or literal with its suffixes, a builtin call, or a nested container,
 * which is parsed on its own. Other brackets are emptied, except for parameter lists. What is left is an outline.
 */
export function mask(tokens: Tokens, span: Span): Mask {
  let text = "";
  const tokenAt: number[] = [];
  for (let token = span.first; token < span.end;) {
    const unread = beforeElement.has(tokens.kind(tokenAt.at(-1) ?? -1))
      ? elementNoise(tokens, token, span.end)
      : undefined;
    if (unread !== undefined) {
      token = unread;
      continue;
    }
    const end = operandEnd(tokens, token);
    const standIn = end === undefined ? standInFor(tokens, token) : "a ";
    text += standIn;
    for (let count = standIn.length; count > 0; count--) tokenAt.push(token);
    if (end !== undefined) token = afterSuffixes(tokens, end, span.end);
    else token = opensParameters(tokens, token) ? token + 1 : tokens.skip(token);
  }
  tokenAt.push(span.end);
  return { text, tokenAt };
}

/** The end of what is left out inside a type. The grammar cannot read `*align(4) if (a) b else c`, so it gets `*c`. */
function elementNoise(tokens: Tokens, token: number, end: number): number | undefined {
  const kind = tokens.kind(token);
  if (kind === "align" || kind === "addrspace")
    return tokens.kind(token + 1) === "(" ? tokens.skip(token + 1) : undefined;
  const otherwise = kind === "if" ? elseOf(tokens, { first: token, end }) : undefined;
  return otherwise === undefined ? undefined : otherwise + 1;
}

function standInFor(tokens: Tokens, token: number): string {
  const kind = tokens.kind(token);
  switch (kind) {
    case "string":
      return '""';
    case "(":
      return opensParameters(tokens, token) ? "(" : "(a)";
    case "[":
      return "[]";
    case "{":
      return "{}";
    case "|":
      return tokens.partner(token) > token ? "|a|" : "|";
    case "*":
      // `**` parses as `*` in both of its meanings.
      return tokens.kind(token - 1) === "*" && tokens.end(token - 1) === tokens.start(token) ? "" : "*";
    default:
      return kind >= "a" && kind < "{" ? `${kind} ` : kind;
  }
}

/** The end of the operand at `token`, if the grammar need know no more of it than that it is one. */
function operandEnd(tokens: Tokens, token: number): number | undefined {
  const next = tokens.kind(token + 1);
  switch (tokens.kind(token)) {
    case "identifier":
      return next === ":" && tokens.kind(token + 2) === "{" ? tokens.skip(token + 2) : token + 1;
    case "number":
    case "anytype":
    case "anyframe":
    case "unreachable":
      return token + 1;
    case "string":
      return tokens.kind(token - 1) === "extern" || tokens.kind(token - 1) === "test" ? undefined : token + 1;
    case "error":
      return next === "{" ? tokens.skip(token + 1) : token + 1;
    case "builtin":
      return next === "(" ? tokens.skip(token + 1) : undefined;
    case "switch":
      return next === "(" && tokens.kind(tokens.skip(token + 1)) === "{"
        ? tokens.skip(tokens.skip(token + 1))
        : undefined;
    case "lines": {
      let end = token;
      while (tokens.kind(end) === "lines") end++;
      return end;
    }
    case "(": {
      const previous = tokens.kind(token - 1);
      const continues = previous === ":" && tokens.kind(token - 2) !== "identifier";
      return takesHeader.has(previous) || continues || opensParameters(tokens, token)
        ? undefined
        : tokens.skip(token);
    }
    default: {
      const brace = containerBrace(tokens, token);
      return brace === undefined ? undefined : tokens.skip(brace);
    }
  }
}

/** Steps over the fields, calls and indexes that follow an operand. */
function afterSuffixes(tokens: Tokens, first: number, end: number): number {
  let token = first;
  while (token < end && !opensParameters(tokens, token)) {
    const kind = tokens.kind(token);
    if (kind === "." && tokens.kind(token + 1) === "identifier") token += 2;
    else if (kind === "(" || kind === "[" || kind === ".*" || kind === ".?") token = tokens.skip(token);
    else break;
  }
  return token;
}

function opensParameters(tokens: Tokens, token: number): boolean {
  if (tokens.kind(token) !== "(") return false;
  const previous = tokens.kind(token - 1);
  return previous === "fn" || (previous === "identifier" && tokens.kind(token - 2) === "fn");
}
