// A reload copies each preserved variable into the new version of the library, where the variable has another
// address. A stored pointer still leads to the old copy, and so does an old function that is stored or runs
// in a thread. This file follows addresses through the source, and warns of the variables that are at risk.
import { asWarning, type Diagnostic } from "../../base/diagnostic.js";
import type { Call, Expression, Node } from "../../syntax/expressions.js";
import { lastNameOf, textOf } from "../../syntax/queries.js";
import { type Binding, type Declaration, hasMarker, type Member } from "../../syntax/tree.js";
import { containerOf, memberOf, nodesIn } from "../../syntax/walk.js";
import { nameOf } from "../markers/symbols.js";
import { definitionOf } from "../resolve/scopes.js";
import { partOf } from "../resolve/values.js";
import { dependentsOf } from "../uses/dependents.js";
import { innerPreservedVariables } from "./inner-markers.js";
import { declarationsThatAre, isPrivateState, type Plan } from "./plan.js";
import { mayBeReloadable, preservedVariables } from "./reloading.js";

/** The methods of `std` whose result points to their object, as `arena.allocator()` does. */
export const pointerMethods: ReadonlySet<string> = new Set([
  "allocator",
  "threadSafeAllocator",
  "random",
  "io",
]);
/** The methods of `std` that store an argument. */
const keepsArguments = /^(append|prepend|insert|put|push|add|store)([A-Z]|$)/;
const startsThread = /^(spawn|async|concurrent)$/;

/** Where an address outlives the code that took it. */
interface Escape {
  readonly at: Node;
  /** Such as "stored in `x`". */
  readonly how: string;
}

export class MovingState {
  /** The variables that a reload copies. */
  readonly variables: readonly Binding[];
  /** `variables`, and every declaration that may use one of them, directly or not. */
  readonly related: ReadonlySet<Declaration>;
  /** The members that an address was followed through. An edit to one of them can change the warnings. */
  readonly followed = new Set<Member>();

  constructor(private readonly plan: Plan) {
    const offered = declarationsThatAre(plan, "bound").filter(
      (each): each is Binding =>
        each.kind === "variable" && !hasMarker(each, "reset") && !isPrivateState(plan, each),
    );
    this.variables = mayBeReloadable(plan.library)
      ? [...offered, ...preservedVariables(plan), ...innerPreservedVariables(plan.library)]
      : [];
    this.related = this.variables.length > 0 ? dependentsOf(plan.library, this.variables) : new Set();
  }

  /** At most one warning for each variable. */
  warnings(): Diagnostic[] {
    const found = new Map<Binding, Diagnostic>();
    for (const node of [...this.related].flatMap((holder) => nodesIn(holder))) {
      if (node.kind !== "identifier" && node.kind !== "access") continue;
      for (const target of this.targetsOf(node)) {
        const address = target.kind === "function" ? unlessCalled(node) : addressIn(node, target);
        const escape = address && this.escapeOf(address, new Set());
        if (!escape) continue;
        const subject =
          target.kind === "function" ? `\`${nameOf(target)}\` uses it and is` : "a pointer to it is";
        for (const variable of this.variablesReachedBy(target))
          if (!found.has(variable)) found.set(variable, warning(variable, subject, escape));
      }
    }
    return this.variables.flatMap((variable) => found.get(variable) ?? []);
  }

  /** The functions and the moving variables that a name stands for. */
  private targetsOf(node: Expression): Declaration[] {
    const functions = this.plan.code.resolver
      .of(node)
      .flatMap((value) =>
        value.kind === "function" && this.related.has(value.declaration) ? value.declaration : [],
      );
    return [...functions, ...this.variables.filter((variable) => this.refersTo(node, variable))];
  }

  private refersTo(node: Expression, declaration: Declaration): boolean {
    if (lastNameOf(node) !== declaration.name) return false;
    if (node.kind !== "access") return node.kind === "identifier" && definitionOf(node) === declaration;
    const objects = this.plan.code.resolver.objectOf(node);
    // The resolver does not look into a struct that is declared in a function, so go by name and position.
    if (objects.length === 0 || objects.some(({ kind }) => kind === "foreign"))
      return declaration.kind === "function" ? objects.length === 0 : isInside(declaration, memberOf(node));
    return objects.some((object) => partOf(object, declaration.name) === declaration);
  }

  private variablesReachedBy(start: Declaration): Binding[] {
    const reached = new Set([start]);
    for (const declaration of reached) {
      if (declaration.kind === "variable") continue;
      for (const node of nodesIn(declaration)) {
        if (node.kind !== "identifier" && node.kind !== "access") continue;
        for (const other of this.related) if (this.refersTo(node, other)) reached.add(other);
      }
    }
    return this.variables.filter((variable) => reached.has(variable));
  }

  /** Follows `node`, which is an address or holds one, to a place where the address outlives the call. */
  private escapeOf(node: Node, seen: Set<Node>): Escape | undefined {
    if (seen.size === seen.add(node).size) return undefined;
    const holder = memberOf(node);
    this.followed.add(holder);
    const { parent } = node;
    const firstOf = (nodes: readonly Node[]): Escape | undefined =>
      nodes.map((each) => this.escapeOf(each, seen)).find(Boolean);
    switch (parent?.kind) {
      case "group":
      case "field value":
      case "initializer":
      case "unary":
      case "if":
      case "switch":
        return this.escapeOf(parent, seen);
      case "clause":
        return parent.body === node ? this.escapeOf(parent, seen) : undefined;
      case "builtin":
        return /^@(as|\w+Cast)$/.test(parent.name) ? this.escapeOf(parent, seen) : undefined;
      case "assignment": {
        const [target] = parent.targets;
        if (parent.value !== node || !target || textOf(target) === "_") return undefined;
        const local = target.kind === "identifier" ? definitionOf(target) : target;
        if (local?.kind === "local") return firstOf(usesOf(local, holder));
        const startsAfresh = local?.kind === "variable" && !this.variables.includes(local);
        return startsAfresh ? undefined : { at: parent, how: `stored in \`${textOf(target)}\`` };
      }
      case "jump":
        if (holder.kind !== "function" || parent.keyword !== "return") return undefined;
        return this.plan.decisions.get(holder)?.kind === "bound"
          ? { at: parent, how: "returned to the program" }
          : firstOf(this.callsOf(holder));
      case "call":
        return parent.callee === node ? undefined : this.escapeAsArgument(node, parent, seen);
      case "variable":
        return this.variables.includes(parent)
          ? { at: node, how: `stored in \`${parent.name}\`` }
          : undefined;
      case "constant":
        return node.kind === "initializer" ? { at: node, how: `in the table \`${parent.name}\`` } : undefined;
      default:
        return undefined;
    }
  }

  private escapeAsArgument(node: Node, call: Call, seen: Set<Node>): Escape | undefined {
    const callees = this.plan.code.resolver
      .of(call.callee)
      .flatMap((value) => (value.kind === "function" ? value.declaration : []));
    if (callees.length === 0) {
      const name = lastNameOf(call.callee) ?? "";
      if (startsThread.test(name)) return { at: call, how: "given to a thread" };
      return keepsArguments.test(name) ? { at: call, how: `stored by \`${name}\`` } : undefined;
    }
    // Count from the end, because a method call has no argument for the first parameter.
    const fromEnd = call.arguments.findIndex((each) => each === node) - call.arguments.length;
    return callees
      .flatMap((callee) => {
        this.followed.add(callee);
        const parameter = callee.parameters.at(fromEnd);
        return parameter ? usesOf(parameter, callee) : [];
      })
      .map((use) => this.escapeOf(use, seen))
      .find(Boolean);
  }

  private callsOf(callee: Declaration): Call[] {
    return [...dependentsOf(this.plan.library, [callee], (each) => each === callee)]
      .flatMap((caller) => nodesIn(caller))
      .filter((node): node is Call => node.kind === "call" && this.refersTo(node.callee, callee));
  }
}

function unlessCalled(node: Expression): Node | undefined {
  return node.parent?.kind === "call" && node.parent.callee === node ? undefined : node;
}

/**
 * The expression around `name` that takes the address of the variable or of a part of it, if there is one.
 */
function addressIn(name: Expression, variable: Binding): Node | undefined {
  const outermost = variable.type?.kind === "derived type" ? variable.type.prefixes[0]?.form : undefined;
  // If the variable is a pointer, `&variable.field` is outside it and does not move.
  const hasParts = outermost === undefined || outermost === "[n]";
  for (let node: Node = name; node.parent; node = node.parent) {
    const parent: Node = node.parent;
    if (parent.kind === "unary" && parent.operator === "&") return parent;
    if (!hasParts || (parent.kind !== "access" && parent.kind !== "element") || parent.object !== node) break;
    if (parent.kind === "access" && pointerMethods.has(parent.name.text) && parent.parent?.kind === "call")
      return parent.parent;
  }
  return undefined;
}

function usesOf(definition: Node, holder: Member): Node[] {
  return nodesIn(holder).filter((node) => node.kind === "identifier" && definitionOf(node) === definition);
}

function isInside(inner: Declaration, outer: Member): boolean {
  return (
    inner.container.file === outer.container.file && inner.start >= outer.start && inner.end <= outer.end
  );
}

function warning(variable: Binding, subject: string, { at, how }: Escape): Diagnostic {
  return asWarning(
    variable.container.file.error(
      variable.nameRange,
      "state-moves",
      `a reload moves \`${nameOf(variable)}\`, but ${subject} ${how}, and would go on with the old copy`,
      containerOf(at).file.note(at, "here"),
      { message: "allocate the state once, and keep only the pointer to it in the variable" },
    ),
  );
}
