// A field is sealed if its value is valid in one binary only, as an error or a function pointer is. Only the
// probe can decide that. This file picks the types that are worth asking the probe about, and finds the
// function that explains why a type is shared.
import { remember } from "../../base/collections.js";
import type { Node } from "../../syntax/expressions.js";
import { isNamed } from "../../syntax/queries.js";
import type { Container, Declaration, Field, Member } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import type { Use } from "../uses/use.js";
import { declarationsThatAre, type Plan } from "./plan.js";

/**
 * The kept types that may have a field to seal. A type is doubtful if a field leads to a function, an error
 * or another module.
 */
export function mayNeedSealing(plan: Plan): Container[] {
  const verdicts = new Map<Declaration | Container, boolean>();
  const once = (subject: Declaration | Container, judge: () => boolean): boolean => {
    if (!verdicts.has(subject)) {
      // `false` ends a cycle. A doubtful type elsewhere in the cycle is still listed itself.
      verdicts.set(subject, false);
      verdicts.set(subject, judge());
    }
    return verdicts.get(subject) === true;
  };
  const isDoubtful = (part: Declaration | Field, uses: readonly Use[]): boolean => {
    const code = part.kind === "field" ? part.type : part;
    if (code && nodesIn(code, (node) => !isFunctionOrError(node)).some(isFunctionOrError)) return true;
    return uses.some((use) =>
      use.kind === "import"
        ? use.target?.kind !== "zig"
        : use.kind === "type"
          ? hasDoubtfulField(use.container)
          : use.kind === "declaration" && leadsToDoubt(use.target),
    );
  };
  const leadsToDoubt = (target: Declaration): boolean =>
    once(
      target,
      () =>
        target.kind !== "constant" ||
        (target.containers.length === 0 && isDoubtful(target, plan.code.uses(target, "definition"))),
    );
  const hasDoubtfulField = (container: Container): boolean =>
    once(
      container,
      () =>
        !plan.offers.opaqueTypes.has(container) &&
        [...container.fields.values()].some((field) =>
          isDoubtful(field, plan.code.uses(field, "declared type")),
        ),
    );

  const kept = [...plan.containers.keys()].filter(
    (container) => container.fields.size > 0 && !plan.offers.opaqueTypes.has(container),
  );
  if (!kept.some(hasDoubtfulField)) return [];
  return kept.filter(
    (container) =>
      hasDoubtfulField(container) ||
      [...container.fields.values()].some((field) =>
        plan.code.uses(field, "declared type").some((use) => use.kind === "type"),
      ),
  );
}

/**
 * Whether the library's code may reach a container with `@fieldParentPtr`. A call in a carried function does
 * not count, because it runs in the binary that made the value.
 */
export function mayBeParent({ code, decisions }: Plan, { fields }: Container): boolean {
  const isInLibrary = (member: Member): boolean =>
    member.kind !== "function" || decisions.get(member)?.kind !== "carried";
  return [...fields.keys()].some((name) => code.addresses.parentFields.get(name)?.some(isInLibrary));
}

function isFunctionOrError(node: Node): boolean {
  return (
    /^(function|function type|error set|error value|error union)$/.test(node.kind) ||
    isNamed(node, "anyerror")
  );
}

/**
 * For each type, a bound declaration that uses it, which messages name as the reason for sealing the type. A
 * declaration whose signature leads to the type through a pointer is preferred.
 */
export function boundUserOfEachType(plan: Plan): Map<Container, Declaration> {
  const found = new Map<Container, Declaration>();
  const bound = declarationsThatAre(plan, "bound");
  const typesIn = (uses: readonly Use[] = []): Container[] =>
    uses.flatMap((use) => (use.kind === "type" ? use.container : []));
  const pointedTo = (declaration: Declaration): Container[] => {
    if (declaration.kind !== "function") return typesIn(plan.code.uses(declaration, "declared type"));
    return [...declaration.parameters.map(({ type }) => type), declaration.result]
      .filter((type) =>
        nodesIn(type).some((node) => node.kind === "type prefix" && node.form !== "?" && node.form !== "[n]"),
      )
      .flatMap((type) =>
        plan.code.resolver.of(type).flatMap((value) => (value.kind === "type" ? value.container : [])),
      );
  };
  for (const reachedBy of [
    pointedTo,
    (declaration: Declaration) => typesIn(plan.code.uses(declaration, "declared type")),
  ]) {
    for (const declaration of bound)
      for (const container of reachedBy(declaration)) remember(found, container, () => declaration);
    for (const [container, declaration] of found) {
      for (const inner of typesIn(plan.containers.get(container))) remember(found, inner, () => declaration);
    }
  }
  return found;
}
