import type { Span, Tokens } from "./tokens.js";

const containerKeywords: ReadonlySet<string> = new Set(["struct", "enum", "union", "opaque"]);

/** The `{` of the container literal that starts at `token`, if one does. */
export function containerBrace(tokens: Tokens, token: number): number | undefined {
  const kind = tokens.kind(token);
  const keyword = kind === "extern" || kind === "packed" ? token + 1 : token;
  if (!containerKeywords.has(tokens.kind(keyword))) return undefined;
  const brace = tokens.kind(keyword + 1) === "(" ? tokens.skip(keyword + 1) : keyword + 1;
  return tokens.kind(brace) === "{" ? brace : undefined;
}

/** The `{` of the body of the function whose result type starts at `first`, or where the type ends. */
export function resultEnd(tokens: Tokens, first: number, end: number): number {
  for (let token = first; token < end; token = tokens.skip(token)) {
    const kind = tokens.kind(token);
    if (kind === ";" || kind === "," || kind === "=" || kind === "{") return token;
    if (kind === "switch") token = tokens.skip(token + 1);
    else if ((kind === "error" || kind === ":") && tokens.kind(token + 1) === "{") token++;
    else token = containerBrace(tokens, token) ?? token;
  }
  return end;
}

/** Where the expression or statement that starts at `first` ends. */
export function expressionEnd(tokens: Tokens, first: number, end: number): number {
  const isControl = ["if", "for", "while", "switch", "inline"].includes(tokens.kind(first));
  for (let token = first; token < end; token = tokens.skip(token)) {
    const kind = tokens.kind(token);
    if (kind === ";" || kind === ",") return token;
    const endsBlock =
      kind === "{" && (token === first || (isControl && [")", "|", "else"].includes(tokens.kind(token - 1))));
    if (endsBlock && tokens.kind(tokens.skip(token)) !== "else") return tokens.skip(token);
  }
  return end;
}

/** One of the values that an `if` or `switch` chooses among. */
export interface Branch extends Span {
  /** The `|payload|` before it. */
  readonly capture?: Span;
}

/** The branches of nested `if` and `switch` expressions. Any other expression is its only branch. */
export function branchesOf(tokens: Tokens, span: Span): Branch[] {
  const found: Branch[] = [];
  const pending: Branch[] = [span];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parts = choose(tokens, next);
    if (!parts) found.push(next);
    else for (const part of parts.reverse()) pending.push(afterCapture(tokens, part));
  }
  return found;
}

function choose(tokens: Tokens, { first, end, capture }: Branch): Span[] | undefined {
  // What depends on a captured value cannot be told apart from the outside.
  if (capture) return undefined;
  const kind = tokens.kind(first);
  if (kind === "(" && tokens.skip(first) === end) return [tokens.inside(first)];
  if ((kind !== "if" && kind !== "switch") || tokens.kind(first + 1) !== "(") return undefined;
  const body = tokens.skip(first + 1);
  if (kind === "switch")
    return tokens.kind(body) === "{" && tokens.skip(body) === end ? prongs(tokens, body) : undefined;
  const otherwise = elseOf(tokens, { first, end });
  return otherwise === undefined
    ? undefined
    : [
        { first: body, end: otherwise },
        { first: otherwise + 1, end },
      ];
}

/** The `else` of the `if` that a span starts with. */
export function elseOf(tokens: Tokens, { first, end }: Span): number | undefined {
  let open = 0;
  for (let token = first; token < end; token = tokens.skip(token)) {
    const kind = tokens.kind(token);
    if (kind === "if" || kind === "for" || kind === "while") open++;
    else if (kind === "else" && --open === 0) return token;
  }
  return undefined;
}

function prongs(tokens: Tokens, brace: number): Span[] {
  const end = tokens.partner(brace);
  const found: Span[] = [];
  for (let arrow = tokens.find(tokens.inside(brace), "=>"); arrow < end;) {
    const comma = tokens.find({ first: arrow, end }, ",");
    found.push({ first: arrow + 1, end: comma });
    arrow = tokens.find({ first: comma, end }, "=>");
  }
  return found;
}

function afterCapture(tokens: Tokens, span: Span): Branch {
  if (tokens.kind(span.first) !== "|") return span;
  const first = tokens.skip(span.first);
  return { first, end: span.end, capture: { first: span.first, end: first } };
}
