import type { Span } from "../../syntax/tokens/tokens.js";
import type { Binding, Container } from "../../syntax/tree.js";
import type { Comparison, Entry } from "./comparison.js";
import { isGeneric } from "./declarations.js";
import { expand } from "./expansion.js";
import { say } from "./report.js";
import type { Atom, Term, Terms } from "./terms.js";

/** Judges a public constant. A new value needs a rebuild, but a new type breaks source. */
export function compareConstants(comparison: Comparison, entry: Entry, old: Binding, next: Binding): void {
  const { byIdentity } = comparison;
  const [oldTerms, newTerms] = [comparison.old.terms, comparison.next.terms];
  const values = byIdentity.terms(
    oldTerms.of(old.value, old.container),
    newTerms.of(next.value, next.container),
  );
  const [type, newType] = [typeOfConstant(oldTerms, old), typeOfConstant(newTerms, next)];
  // Zig's own style gives TitleCase to types alone.
  if (type ? type.length === 1 && type[0] === "type" : /^[A-Z].*[a-z]/.test(old.name))
    return void comparison.judge(entry, "breaks-source", say`the type`, values);
  const hasChanged = comparison.judge(entry, "needs-rebuild", say`the value`, values);
  if (type && newType)
    comparison.judge(entry, "breaks-source", say`its type`, byIdentity.terms(type, newType));
  else if (hasChanged || type || newType)
    entry.add("unjudged", say`its type is not written out, and may have changed`);
}

type TypeOf = (constant: Binding) => Term | undefined;

/** The type of a constant, where the text gives it. The length of a string or an array is part of its value. */
function typeOfConstant(
  terms: Terms,
  constant: Binding,
  seen = new Map<Binding, Term | undefined>(),
): Term | undefined {
  if (!seen.has(constant))
    seen.set(constant, undefined).set(
      constant,
      inferType(terms, constant, (other) => typeOfConstant(terms, other, seen)),
    );
  return seen.get(constant);
}

function inferType(terms: Terms, { type, value, container }: Binding, typeOf: TypeOf): Term | undefined {
  if (type || !value) return type && terms.of(type, container);
  const { tokens } = container;
  const last = tokens.partner(value.end - 1);
  const isGroup = last < value.end - 1;
  if (tokens.text(value.first) === "@as" && last === value.first + 1)
    return terms.of(tokens.split(tokens.inside(last))[0], container);
  if (
    isGroup &&
    tokens.kind(last) === "{" &&
    tokens.find(value, "{") === last &&
    isTypeStart(container, value)
  )
    return terms.of({ first: value.first, end: last }, container);
  const [head, ...rest] = expand(
    terms,
    terms.of({ first: value.first, end: isGroup ? last : value.first }, container),
  );
  if (
    tokens.kind(last) === "(" &&
    rest.length === 0 &&
    typeof head === "object" &&
    head.kind === "declaration"
  ) {
    const callee = head.declaration;
    if (
      callee.kind === "function" &&
      (!isGeneric(callee) || callee.container.tokens.slice(callee.result) === "type")
    )
      return terms.of(callee.result, callee.container);
  }
  return typeOfOperands(expand(terms, terms.of(value, container)), typeOf);
}

function isTypeStart({ tokens }: Container, { first }: Span): boolean {
  return ["identifier", "["].includes(tokens.kind(first)) && tokens.kind(first + 1) !== ":";
}

const literalTypes: [RegExp, string][] = [
  [/^(\d+|'.*')$/, "comptime_int"],
  [/^\d/, "comptime_float"],
  [/^("|\\\\)/, "string"],
  [/^(true|false)$/, "bool"],
  [/^([iuf]\d+|[iu]size|bool|void|anyopaque|anyerror|c_\w+)$/, "type"],
];

function typeOfOperands(term: Term, typeOf: TypeOf): Term | undefined {
  const [first, second] = term;
  if (["*", "?", "[", "fn"].includes(first as string) && !term.includes("{")) return ["type"];
  if (term.length === 1 && typeof first === "object" && first.kind === "member") return ["enum literal"];
  if (term.length === 2 && typeof first === "object" && first.kind === "container")
    return typeof second === "object" && second.kind === "member" ? [first] : undefined;
  if (first === "&") return undefined;
  const operands = term.filter(
    (atom) => typeof atom !== "string" || !/^([-+*/%&|^~()]|<<|>>|\+\+)$/.test(atom),
  );
  const types = new Set(operands.map((atom) => typeOfOperand(atom, typeOf)));
  // An integer literal takes the type of the other operand.
  if (types.size > 1) types.delete("comptime_int");
  const [only, ...others] = types;
  return only !== undefined && others.length === 0 ? [only] : undefined;
}

function typeOfOperand(atom: Atom, typeOf: TypeOf): string | undefined {
  if (typeof atom === "string") return literalTypes.find(([pattern]) => pattern.test(atom))?.[1];
  if (atom.kind === "declaration" && atom.declaration.kind === "constant") {
    const [only, ...rest] = typeOf(atom.declaration) ?? [];
    return typeof only === "string" && rest.length === 0 ? only : undefined;
  }
  return atom.kind === "errors" ? "type" : atom.kind === "asset" && atom.isEmbedded ? "string" : undefined;
}
