import { containerBrace } from "./expressions.js";
import type { Span, Tokens } from "./tokens.js";

/** A container's members with all that the grammar misreads, or need not read, replaced. */
export interface Mask {
  readonly text: string;
  /** The token that the character at each offset stands for. */
  readonly tokenAt: readonly number[];
}

const takesHeader: ReadonlySet<string> = new Set(
  "if while for switch align callconv linksection addrspace".split(" "),
);
const operands: ReadonlySet<string> = new Set([
  "identifier",
  "number",
  "anytype",
  "unreachable",
  "anyframe",
  "error",
]);

/**
 * Every name and literal becomes `a`, and so does a nested container, which is parsed on its own.
 * Brackets are emptied, except for parameter lists. What is left is the outline of each declaration.
 */
export function mask(tokens: Tokens, span: Span): Mask {
  let text = "";
  const tokenAt: number[] = [];
  const write = (standIn: string, token: number): void => {
    text += standIn;
    for (let count = standIn.length; count > 0; count--) tokenAt.push(token);
  };

  let followsOperand = false;
  for (let token = span.first; token < span.end;) {
    const kind = tokens.kind(token);
    const previous = tokens.kind(token - 1);
    const operandEnd = wholeOperand(tokens, token, followsOperand);
    let next = tokens.skip(token);
    let standIn = kind.charCodeAt(0) >= 97 && kind.charCodeAt(0) <= 122 ? `${kind} ` : kind;
    let isOperand = false;
    if (operandEnd !== undefined) {
      [standIn, next, isOperand] = ["a ", operandEnd, true];
    } else if (kind === "string") {
      [standIn, isOperand] = ['""', true];
    } else if (kind === "(" && opensParameters(tokens, token)) {
      next = token + 1;
    } else if (kind === "(") {
      isOperand = followsOperand;
      standIn = isOperand ? "()" : "(a)";
    } else if (kind === "[" && !followsOperand && ["if", "switch"].includes(tokens.kind(next))) {
      standIn = "";
    } else if (kind === "[") {
      isOperand = followsOperand;
      standIn = isOperand ? "[a]" : "[]";
    } else if (kind === "{") {
      standIn = "{}";
    } else if (kind === ".*" || kind === ".?") {
      isOperand = true;
    } else if (kind === "*" && previous === "*" && followsLoneStar(tokens, token)) {
      standIn = "";
    }
    write(standIn, token);
    followsOperand = isOperand || (kind === "{" && previous !== ")");
    token = next;
  }
  tokenAt.push(span.end);
  return { text, tokenAt };
}

/** The end of the operand at `token`, if the grammar need know no more of it than that it is one. */
function wholeOperand(tokens: Tokens, token: number, followsOperand: boolean): number | undefined {
  const kind = tokens.kind(token);
  const next = tokens.kind(token + 1);
  if (kind === "identifier" && next === ":" && tokens.kind(token + 2) === "{") return tokens.skip(token + 2);
  if ((kind === "error" && next === "{") || (kind === "builtin" && next === "("))
    return tokens.skip(token + 1);
  if (operands.has(kind)) return token + 1;
  if (kind === "lines") {
    let end = token;
    while (tokens.kind(end) === "lines") end++;
    return end;
  }
  if (kind === "(") {
    const previous = tokens.kind(token - 1);
    const isHeader =
      takesHeader.has(previous) || (previous === ":" && tokens.kind(token - 2) !== "identifier");
    return followsOperand || isHeader || opensParameters(tokens, token) ? undefined : tokens.skip(token);
  }
  const brace = containerBrace(tokens, token);
  return brace === undefined ? undefined : tokens.skip(brace);
}

function opensParameters(tokens: Tokens, paren: number): boolean {
  return (
    tokens.kind(paren - 1) === "fn" ||
    (tokens.kind(paren - 1) === "identifier" && tokens.kind(paren - 2) === "fn")
  );
}

/** Whether this is the second half of `**`, which parses as `*` in both of its meanings. */
function followsLoneStar(tokens: Tokens, token: number): boolean {
  return tokens.end(token - 1) === tokens.start(token);
}
