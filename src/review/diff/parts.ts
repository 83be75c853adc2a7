import type { Span } from "../../syntax/tokens/tokens.js";
import type { Field, Fn } from "../../syntax/tree.js";
import { type Atom, parameterNames, type Term, type Terms } from "./terms.js";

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

/** A field's type, with its `comptime` and `align`. */
export function typeOf(terms: Terms, { container, span, nameToken, type, value }: Field): Term {
  const { tokens } = container;
  const end = value ? value.first - 1 : span.end - Number(tokens.kind(span.end - 1) === ",");
  return [
    ...(nameToken > span.first ? ["comptime"] : []),
    ...(type ? terms.of({ first: type.first, end }, container) : ["void"]),
  ];
}
