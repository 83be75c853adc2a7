// Code that is copied into the API was written for plain fields, but must reach a sealed field through
// accessors. This file finds each place where that code uses a sealed value, and what it does with the value.
// If the type of `x` is not written out, `x.gpa` is only `maybe` sealed, and the runtime decides when the
// consumer is compiled.
import type { Clause, Expression, FieldValue, Identifier, Node } from "../../syntax/expressions.js";
import {
  capturesPointer,
  elementForm,
  isBuiltin,
  isInlineProng,
  isNamed,
  stringOf,
} from "../../syntax/queries.js";
import { type Field, isAnonymous } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import type { Library } from "../load/library.js";
import { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";
import { partOf, type Values } from "../resolve/values.js";
import type { Facts, Seal } from "./facts.js";

/** The seal, if the value is certainly sealed. */
export type Sealing = Seal | "maybe";

export type SealedUse = { readonly sealing: Sealing } &
  /** `x.name`, `@field(x, "name")`, or a variable. */
  (
    | { readonly kind: "place"; readonly node: Expression }
    /** The name that a prong gives to the payload of a union. */
    | {
        readonly kind: "capture";
        readonly node: Identifier;
        readonly prong: Clause;
        readonly isPointer: boolean;
      }
    /** `.name = value` */
    | { readonly kind: "initial value"; readonly node: FieldValue }
  );

export class SealedUses {
  /**
   * This resolver looks into generic types, so that their fields are not mistaken for sealed fields of the
   * same name.
   */
  readonly resolver: Resolver;
  private readonly fields: readonly Field[];

  constructor(
    library: Library,
    private readonly facts: Facts,
  ) {
    this.resolver = new Resolver(library, { opensAnonymous: true });
    this.fields = [...facts.sealed.keys()];
  }

  /** The sealed uses in `code`. It skips tests, and named containers, which the plan handles separately. */
  in(code: Node): SealedUse[] {
    if (this.fields.length === 0 && this.facts.sealedVariables.size === 0) return [];
    const isCopied = (node: Node): boolean =>
      node.kind !== "test" && (node.kind !== "container" || isAnonymous(node.container));
    return nodesIn(code, isCopied).flatMap((node) => this.at(node) ?? []);
  }

  private at(node: Node): SealedUse | undefined {
    const { resolver } = this;
    const place = (sealing: Sealing | undefined): SealedUse | undefined =>
      sealing && { kind: "place", node: node as Expression, sealing };
    if (node.kind === "identifier") {
      const definition = definitionOf(node);
      if (definition?.kind === "capture")
        return definition.index === 0 ? this.ofCapture(node, definition.clause) : undefined;
      return definition?.kind === "variable" ? place(this.facts.sealedVariables.get(definition)) : undefined;
    }
    if (node.kind === "access" && node.object) {
      const isCalled = node.parent?.kind === "call" && node.parent.callee === node;
      return place(this.ofMember(resolver.of(node.object), node.name.text, isCalled));
    }
    if (isBuiltin(node, "@field") && node.arguments[0]) {
      const [objects, name] = [resolver.of(node.arguments[0]), stringOf(node.arguments[1])];
      if (name !== undefined) return place(this.ofMember(objects, name, false));
      const hasSealed = objects.some(
        (each) =>
          each.kind === "instance" && this.fields.some(({ container }) => container === each.container),
      );
      return place(hasSealed ? "maybe" : undefined);
    }
    if (node.kind !== "field value" || isNamed(node.value, "undefined")) return undefined;
    const expected = resolver.expectedAt(node);
    const sealing = this.ofMember(expected, node.name.text, false);
    const isPossible = sealing !== "maybe" || this.fitsSealedType(node);
    return sealing && isPossible ? { kind: "initial value", node, sealing } : undefined;
  }

  private ofMember(objects: Values, name: string, isCalled: boolean): Sealing | undefined {
    const { sealed, sealedVariables } = this.facts;
    if (objects.length === 0) {
      const mayBe = (field: Field): boolean =>
        field.name === name && (!isCalled || sealed.get(field)?.holds === "function");
      return this.fields.some(mayBe) ? "maybe" : undefined;
    }
    return combinedSealing(
      objects.map((object) => {
        const part = partOf(object, name);
        if (part?.kind === "variable") return objects.length === 1 ? sealedVariables.get(part) : undefined;
        return part?.kind === "field" && object.kind === "instance" ? sealed.get(part) : undefined;
      }),
    );
  }

  private ofCapture(node: Identifier, prong: Clause): SealedUse | undefined {
    const { parent } = prong;
    // A plain `else` captures the whole union.
    if (parent?.kind !== "switch" || (prong.conditions.length === 0 && !isInlineProng(prong)))
      return undefined;
    const tagsOf = ({ conditions }: Clause): string[] =>
      conditions.flatMap((each) => (each.kind === "access" ? each.name.text : []));
    const others = parent.clauses.flatMap(tagsOf);
    const isTaken = ({ name, container }: Field): boolean =>
      container.keyword === "union" &&
      (prong.conditions.length > 0 ? tagsOf(prong).includes(name) : !others.includes(name));
    const subjects = this.resolver.of(parent.subject);
    const fields = subjects.flatMap((each) =>
      each.kind === "instance" ? [...each.container.fields.values()] : [],
    );
    const guess = this.fields.some(isTaken) ? "maybe" : undefined;
    const sealing =
      subjects.length === 0
        ? guess
        : combinedSealing(fields.filter(isTaken).map((field) => this.facts.sealed.get(field)));
    return sealing && { kind: "capture", node, prong, isPointer: capturesPointer(prong, 0), sealing };
  }

  /** Whether some type with this field sealed has all the fields that the initializer names. */
  private fitsSealedType({ name, parent, value }: FieldValue): boolean {
    if (parent?.kind !== "initializer" || value.kind === "literal") return false;
    return this.fields.some(
      (field) =>
        field.name === name.text &&
        parent.items.every(
          (item) => item.kind === "field value" && field.container.fields.has(item.name.text),
        ),
    );
  }
}

function combinedSealing(seals: readonly (Seal | undefined)[]): Sealing | undefined {
  if (seals.every((seal) => seal === undefined)) return undefined;
  return seals.length === 1 ? seals[0] : "maybe";
}

/** What code does with a value, after any steps such as `.items` or `[i]`. */
export interface Usage {
  /** `borrow` takes a slice of the value without returning the slice. */
  readonly intent: "read" | "borrow" | "call" | "change";
  /** Each step is a name, `[]` or `?`. For a `call`, the last step is the method. */
  readonly steps: readonly string[];
  /** The right side of the assignment, if the code replaces the whole value. */
  readonly stored?: Expression;
}

export function usageOf(start: Expression): Usage {
  const steps: string[] = [];
  let node = start;
  for (let step = stepAfter(node); step; step = stepAfter(node)) {
    node = step.node;
    if (step.name !== undefined) steps.push(step.name);
  }
  const { parent } = node;
  if (parent?.kind === "call" && parent.callee === node && node.kind === "access" && node !== start)
    return { intent: "call", steps };
  if (parent?.kind === "assignment" && parent.targets.includes(node)) {
    const isStored = node === start && parent.operator === "=" && parent.targets.length === 1;
    return { intent: "change", steps, stored: isStored ? parent.value : undefined };
  }
  if (parent?.kind === "element" && parent.object === node && elementForm(parent) === "[..]")
    return { intent: parent.parent?.kind === "jump" ? "change" : "borrow", steps: [...steps, "[]"] };
  if (parent?.kind === "unary" && parent.operator === "&") return { intent: "change", steps };
  if (parent?.kind === "switch" && parent.clauses.some((prong) => capturesPointer(prong, 0)))
    return { intent: "change", steps };
  if (parent?.kind === "clause" && capturesPointer(parent, parent.conditions.indexOf(node))) {
    const isFor = parent.parent?.kind === "loop" && parent.parent.keyword === "for";
    return { intent: "change", steps: [...steps, isFor ? "[]" : "?"] };
  }
  return { intent: "read", steps };
}

/** The next step after `node`. `.*` does not count, because it only reads the pointer before it. */
function stepAfter(node: Expression): { node: Expression; name?: string } | undefined {
  const { parent } = node;
  if (parent?.kind === "group") return { node: parent };
  if (parent?.kind === "access") return { node: parent, name: parent.name.text };
  const form = parent?.kind === "element" && parent.object === node ? elementForm(parent) : undefined;
  return parent?.kind === "element" && (form === "[]" || form === "?")
    ? { node: parent, name: form }
    : undefined;
}
