import { importAt } from "../model/imports.js";
import type { Plan } from "../model/plan.js";
import type { Use } from "../model/uses.js";
import type { Span, Tokens } from "../syntax/tokens.js";
import type { Container } from "../syntax/tree.js";
import { type Edit, insert, replaceToken, surround } from "./edits.js";

/** A file is always a struct, so an opaque file's type is a declaration in it, by this name. */
export type OpaqueFileName = (file: Container) => string;

/** The changes that source needs to be valid, and to mean the same, in the API. */
export function rewrites(
  plan: Plan,
  tokens: Tokens,
  span: Span,
  uses: readonly Use[],
  opaqueName: OpaqueFileName,
): Edit[] {
  const edits = markerEdits(tokens, span);
  const seen = new Set<string>();
  for (const use of uses) {
    if (
      use.kind !== "test" &&
      use.kind !== "import" &&
      !(use.kind === "field" && plan.facts.sealed.has(use.field))
    )
      continue;
    // A body that also runs at compile time has been scanned twice.
    if (use.token < span.first || use.token >= span.end || seen.has(`${use.kind}${use.token}`)) continue;
    seen.add(`${use.kind}${use.token}`);
    if (use.kind === "test") edits.push(withoutTest(tokens, use.span));
    else if (use.kind === "field") edits.push(...throughSeal(plan, tokens, use));
    else {
      if (tokens.text(use.token) === "@importApi") edits.push(replaceToken(tokens, use.token, "@import"));
      edits.push(...directImport(tokens, use.token));
      const file = use.target?.kind === "zig" ? plan.library.files.get(use.target.path) : undefined;
      if (file && plan.offers.opaqueTypes.has(file))
        edits.push(insert(tokens.end(tokens.partner(use.token + 1)), `.${opaqueName(file)}`));
    }
  }
  return edits;
}

/** A copy lies in a folder of another name, so an import cannot go out of it and back in. */
export function directImport(tokens: Tokens, token: number): Edit[] {
  const target = importAt(tokens, token);
  return target && target.kind !== "module" && target.direct
    ? [replaceToken(tokens, token + 2, target.direct)]
    : [];
}

function markerEdits(tokens: Tokens, span: Span): Edit[] {
  const { text } = tokens.source;
  return tokens.markersIn(span).flatMap(({ form, token, offset }): Edit[] => {
    if (form === "keyword")
      return [{ start: tokens.start(token), end: tokens.start(token + 1), text: "pub " }];
    const lineStart = text.lastIndexOf("\n", offset);
    const isAlone = token > span.first && lineStart >= tokens.end(token - 1);
    return isAlone ? [{ start: lineStart, end: text.indexOf("\n", offset), text: "" }] : [];
  });
}

function withoutTest(tokens: Tokens, span: Span): Edit {
  const isFirst = tokens.kind(span.first - 1) === "{" && tokens.kind(span.end) !== "}";
  if (isFirst)
    return {
      start: tokens.start(span.first),
      end: tokens.end(span.end - 1) + tokens.gap(span.end).search(/\S|$/),
      text: "",
    };
  const lineEnd = tokens.gap(span.first).indexOf("\n");
  return {
    start: tokens.end(span.first - 1) + Math.max(lineEnd, 0),
    end: tokens.end(span.end - 1),
    text: "",
  };
}

/** Kept code reads and writes a sealed field through its accessors. */
function throughSeal(
  plan: Plan,
  tokens: Tokens,
  { field, value, isAddressed, token }: Use & { kind: "field" },
): Edit[] {
  if (value) return tokens.slice(value) === "undefined" ? [] : surround(tokens, value, ".init(", ")");
  if (plan.facts.sealed.get(field)?.isStream)
    return [insert(tokens.end(token), isAddressed ? ".ptr().*" : ".ptr()")];
  // The address of a copy would be no use. Left as it is, it gets the compiler's error.
  return isAddressed ? [] : [insert(tokens.end(token), ".get()")];
}
