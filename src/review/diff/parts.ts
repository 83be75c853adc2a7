import type { Span } from "../../syntax/tokens/tokens.js";
import type { Container, Field, Fn } from "../../syntax/tree.js";
import { containerOf } from "../../syntax/walk.js";
import { holderOf, type Subject } from "./declarations.js";
import { type Atom, parameterNames, type Term, type Terms } from "./terms.js";

/** The pieces of a declaration that are compared one by one, by label. */
export type Parts = Map<string, Term>;

export function signatureOf(terms: Terms, declaration: Fn): { parameters: Term[]; result: Term } {
  const { container, parameters, result } = declaration;
  const names = parameterNames(container.tokens, parameters);
  const termOf = (span: Span): Atom[] => {
    const term = terms.of(span, container);
    // Renaming `T` changes nothing. Between braces, a word may be a name of another kind.
    if (term.includes("{")) return term;
    return term.map((atom) =>
      typeof atom === "string" && names.includes(atom) ? `$${names.indexOf(atom)}` : atom,
    );
  };
  return {
    parameters: parameters.map(({ type, isComptime }) => [
      ...(isComptime ? ["comptime"] : []),
      ...termOf(type),
    ]),
    result: termOf(result),
  };
}

/** The calling convention and alignment. */
export function attributesOf(terms: Terms, { container, nameToken, result }: Fn): Term {
  return terms.of({ first: container.tokens.skip(nameToken + 1), end: result.first }, container);
}

/** The code that consumers compile. A wrapper has none, unless it also runs at compile time. */
export function carriedBody(terms: Terms, declaration: Fn): Span | undefined {
  const wrapper = terms.declarations.wrappers.get(declaration);
  return wrapper ? wrapper.comptimeBody : declaration.body;
}

/** What stands before the brace, such as `enum(u8)`. */
export function headingOf(terms: Terms, { literal: span, tokens, body }: Container): Term {
  if (!span) return ["struct"];
  const paren = tokens.find({ first: span.first, end: body.first - 1 }, "(");
  const words = Array.from({ length: paren - span.first }, (_, index) => tokens.kind(span.first + index));
  return [...words, ...terms.of({ first: paren, end: body.first - 1 }, containerOf(span))];
}

/** A field's type, with its `comptime` and `align`. */
export function typeOf(terms: Terms, { container, span, nameToken, type, value }: Field): Term {
  const { tokens } = container;
  const end = value ? value.first - 1 : span.end - Number(tokens.kind(span.end - 1) === ",");
  return [
    ...(nameToken > span.first ? ["comptime"] : []),
    ...(type ? terms.of({ first: type.first, end }, container) : ["void"]),
  ];
}

/** In an enum or a union, what follows `=` is a tag's number and no default. */
export function hasTags(terms: Terms, container: Container): boolean {
  const heading = headingOf(terms, container);
  return heading.includes("enum") || heading.includes("union");
}

/** All that a declaration's meaning depends on. For a container that is what a fingerprint covers. */
export function partsOf(terms: Terms, subject: Subject): Parts {
  if (!("kind" in subject)) return layoutOf(terms, subject);
  const { container } = subject;
  if (subject.kind !== "function")
    return new Map([
      ["type", terms.of(subject.type, container)],
      ["value", terms.of(subject.value, container)],
    ]);
  const { parameters, result } = signatureOf(terms, subject);
  return new Map([
    ...parameters.map((term, index) => [String(index), term] as const),
    ["result", result],
    ["attributes", attributesOf(terms, subject)],
    ["symbol", [terms.declarations.wrappers.get(subject)?.symbol ?? ""]],
    ["body", terms.of(carriedBody(terms, subject), container)],
  ]);
}

function layoutOf(terms: Terms, container: Container): Parts {
  const heading = headingOf(terms, container);
  const parts: Parts = new Map([["heading", heading]]);
  const name = holderOf(container)?.name ?? container.tokens.source.path.replace(/\.zig$/, "");
  const path = container.declarations.get("apigen_opaque");
  if (heading.includes("opaque"))
    parts.set("path", path?.kind === "constant" ? terms.of(path.value, container) : [name]);
  // The only other name that the runtime looks at.
  if (/vtable$/i.test(name)) parts.set("vtable", []);
  const isTagged = hasTags(terms, container);
  for (const field of container.fields.values()) {
    parts.set(`.${field.name}`, typeOf(terms, field));
    if (isTagged) parts.set(`=${field.name}`, terms.of(field.value, container));
  }
  return parts;
}
