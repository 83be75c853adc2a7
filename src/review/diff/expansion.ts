import type { Binding, Container, Declaration } from "../../syntax/tree.js";
import { returnsType } from "./declarations.js";
import type { Atom, Reference, Term, Terms } from "./terms.js";

/** Bounds the work on constants that are defined by one another. Past it, two terms count as different. */
const maxExpansions = 500;

/** A term with constants written out wherever that needs no parentheses, so that `Id` can equal `u32`. */
export function expand(terms: Terms, term: Term, budget = { left: maxExpansions }): Term {
  const expanded: Atom[] = [];
  term.forEach((atom, index) => {
    const resolved = typeof atom === "string" ? atom : terms.resolve(atom);
    const constant = constantOf(resolved);
    const isLength = term[index - 1] === "[" && term[index + 1] === "]";
    const isPlain = constant !== undefined && (!constant.type || isLength) && budget.left-- > 0;
    const value = isPlain ? expand(terms, terms.of(constant.value, constant.container), budget) : [];
    const isLastType =
      index === term.length - 1 &&
      ["*", "?", "["].includes(value[0] as string) &&
      !value.includes("!") &&
      !value.includes("{");
    const fits = isPlain && (value.length === 1 || term.length === 1 || isLength || isLastType);
    for (const each of fits ? value : [resolved]) pushMerging(expanded, each);
  });
  return expanded;
}

function constantOf(atom: Atom): Binding | undefined {
  const declaration = typeof atom !== "string" && atom.kind === "declaration" ? atom.declaration : undefined;
  return declaration?.kind === "constant" ? declaration : undefined;
}

/** `A || B` becomes one error set. */
function pushMerging(atoms: Atom[], atom: Atom): void {
  const left = atoms.at(-1) === "||" ? atoms.at(-2) : undefined;
  if (
    typeof atom === "object" &&
    atom.kind === "errors" &&
    typeof left === "object" &&
    left.kind === "errors"
  )
    atoms.splice(-2, 2, { kind: "errors", names: [...new Set([...left.names, ...atom.names])].sort() });
  else atoms.push(atom);
}

/** The declarations that `.name` can be, after a generic type or a type that `if` chooses. */
export function candidates(terms: Terms, { name, receiver }: Reference & { kind: "member" }): Declaration[] {
  const containers = new Set<Container>();
  const declarations = new Set<Declaration>();
  const add = (atom: Atom | undefined): void => {
    if (typeof atom !== "object") return;
    if (atom.kind === "container") containers.add(atom.container);
    else if (atom.kind === "declaration") declarations.add(atom.declaration);
  };
  if (receiver?.kind === "member") for (const found of candidates(terms, receiver)) declarations.add(found);
  else add(receiver);
  for (const declaration of declarations) {
    const isFunction = declaration.kind === "function";
    const span = isFunction
      ? returnsType(declaration)
        ? declaration.body
        : undefined
      : (declaration.type ?? declaration.value);
    terms.of(span, declaration.container).forEach(add);
  }
  return [...containers].flatMap((container) => container.declarations.get(name) ?? []);
}
