// Words the syntax errors. Tree-sitter reports where it recovered and not what it expected, so this file
// looks for the common mistakes in the tokens, and words them as the Zig compiler does.
import type { Diagnostic } from "../../base/diagnostic.js";
import type { MemberSpan } from "../tokens/extents.js";
import type { Span, Tokens } from "../tokens/tokens.js";

const endsOperand: ReadonlySet<string> = new Set("identifier number string lines ) } .* .?".split(" "));
const startsMember: ReadonlySet<string> = new Set(
  "identifier number string builtin pub const var fn test comptime export extern inline threadlocal".split(
    " ",
  ),
);
const takesHeader: ReadonlySet<string> = new Set(
  "if while for align callconv linksection addrspace fn".split(" "),
);
const statements: ReadonlySet<string> = new Set("return defer errdefer break continue else".split(" "));

/** Says what is wrong with a member that the grammar rejects at `token`. */
export function syntaxError(tokens: Tokens, member: MemberSpan, token: number, missing?: string): Diagnostic {
  const expected = (what: string, at: number): Diagnostic => expectedAt(tokens, what, at);
  const expectedAfter = (what: string, next: number): Diagnostic =>
    tokens.source.error(tokens.end(next - 1), "syntax", `expected ${what}`);

  const { keyword } = member;
  const kind = tokens.kind(keyword);
  const isBinding = kind === "const" || kind === "var";
  const isDeclaration = isBinding || kind === "fn";
  if (isDeclaration && tokens.kind(keyword + 1) !== "identifier") return expected("a name", keyword + 1);
  if (!isDeclaration && keyword > member.first) return expected("`fn`, `const` or `var`", keyword);
  if (kind === ";" || kind === "," || statements.has(kind))
    return expected("a declaration or a field", keyword);

  if (kind === "fn") {
    const list = keyword + 2;
    if (tokens.kind(list) !== "(") return expected("`(`", list);
    const inParameters = firstMissingSeparator(tokens, tokens.inside(list));
    if (inParameters) return expectedAfter("`,` after parameter", inParameters);
    const result = tokens.skip(list);
    if (["{", ";", "->"].includes(tokens.kind(result))) return expected("a return type", result);
    const unseparated = firstMissingSeparator(tokens, { first: result, end: member.end });
    if (unseparated) return expectedAfter("`;` or a block after the function's signature", unseparated);
  } else {
    const unseparated = firstMissingSeparator(tokens, { first: keyword, end: member.end });
    const isEnded = tokens.kind(member.end - 1) === ";";
    const terminator = isBinding ? "`;` after declaration" : "`,` after field";
    if (unseparated) return expectedAfter(terminator, unseparated);
    if (isBinding !== isEnded) return expectedAfter(terminator, member.end - Number(isEnded));
    if (["=", ":"].includes(tokens.kind(member.end - 2))) return expected("an expression", member.end - 1);
  }
  return rejectedAt(tokens, missing === undefined ? Math.min(token, member.end - 1) : token, missing);
}

/** Passes on what the grammar says, where nothing better is known. */
export function rejectedAt(tokens: Tokens, token: number, missing?: string): Diagnostic {
  if (missing !== undefined)
    return expectedAt(tokens, missing ? `\`${missing}\`` : "a name or an expression", token);
  return tokens.error(
    token,
    "syntax",
    `this is not valid Zig at or after \`${tokens.text(token).slice(0, 40)}\``,
  );
}

function expectedAt(tokens: Tokens, what: string, token: number): Diagnostic {
  const found = token < tokens.count ? `\`${tokens.text(token).slice(0, 40)}\`` : "the end of the file";
  return tokens.error(token, "syntax", `expected ${what}, found ${found}`);
}

/**
 * The first token that starts something new right after a finished expression, with no `,` or `;` between.
 */
function firstMissingSeparator(tokens: Tokens, span: Span): number | undefined {
  for (let token = tokens.skip(span.first); token < span.end; token = tokens.skip(token)) {
    const previous = tokens.kind(token - 1);
    const followsHeader = previous === ")" && takesHeader.has(tokens.kind(tokens.partner(token - 1) - 1));
    if (endsOperand.has(previous) && !followsHeader && startsMember.has(tokens.kind(token))) return token;
  }
  return undefined;
}
