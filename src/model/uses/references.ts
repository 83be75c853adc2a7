// Says what a single node refers to. `UseFinder` walks the code, and calls these functions for each node.
import type { Access, Builtin, Call, Expression, Initializer, Node } from "../../syntax/expressions.js";
import { spellName } from "../../syntax/literals.js";
import { isBuiltin, lastNameOf, stringOf, textOf } from "../../syntax/queries.js";
import { type Declaration, isAnonymous } from "../../syntax/tree.js";
import { lastWordOf, memberOf } from "../../syntax/walk.js";
import { importOf } from "../load/imports.js";
import type { Resolver } from "../resolve/resolver.js";
import { declarationOf } from "../resolve/scopes.js";
import { partOf } from "../resolve/values.js";
import { asksForDeclaration, listsDeclarations, reflectedUses } from "./reflection.js";
import { isRoot } from "./root-options.js";
import { isTypeId } from "./type-ids.js";
import type { Use } from "./use.js";

/**
 * Why a value is written. `alias`: it is the whole value of a constant. `callback`: it is a whole argument to
 * another module's function, at compile time.
 */
export type Purpose = "alias" | "callback";

/** Adds the uses for the value that a whole path, such as `a.b(c).d`, gives to the code around it. */
export function usesOfValue(
  resolver: Resolver,
  node: Expression,
  purpose: Purpose | undefined,
  uses: Use[],
): void {
  const values = resolver.of(node);
  for (const value of values) {
    if (value.kind === "function") {
      const [target, as, isOptional] = [value.declaration, purpose ?? "value", values.length > 1] as const;
      uses.push({
        kind: "declaration",
        target,
        as,
        isComptime: false,
        isOptional,
        node,
        at: lastWordOf(node),
      });
    } else if (value.kind === "type" && purpose !== "alias") {
      uses.push({
        kind: "type",
        container: value.container,
        isByValue: false,
        isArgument: isArgument(node),
        at: lastWordOf(node),
      });
    } else if (isRoot(value)) {
      uses.push(...rootUses(node, purpose));
    } else if (value.kind === "foreign" && value.origin?.module === "std" && isErrorSet(node)) {
      uses.push({
        kind: "error set",
        path: ['@import("std")', ...value.origin.names.map(spellName)].join("."),
        at: node,
      });
    }
  }
}

/** `const root = @import("root");` alone uses nothing of the root file, unless the constant is `pub`. */
function rootUses(node: Expression, purpose: Purpose | undefined): Use[] {
  const { parent } = node;
  const holder = memberOf(node);
  const isLocalName = parent?.kind === "assignment" && parent.targets[0]?.kind === "local";
  const isMemberName = holder.kind === "constant" && (purpose === "alias" || holder.value === node);
  if (isLocalName || (isMemberName && !holder.isPublic)) return [];
  const isAsked = isBuiltin(parent, "@hasDecl") || isBuiltin(parent, "@field");
  const name = isAsked ? stringOf(parent.arguments[1]) : undefined;
  return [{ kind: "root", name, node, at: lastWordOf(node) }];
}

/** Whether a type is passed on, so that other code may receive it: `f(T)`, `.{ A, B }`, `fn (T) void`. */
function isArgument({ parent }: Node): boolean {
  if (parent?.kind === "parameter") return !parent.name;
  if (parent?.kind === "field") return parent.type?.start === parent.nameRange.start;
  return /^(call|builtin|initializer|group|switch|container)$/.test(parent?.kind ?? "");
}

function isErrorSet(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === "error union") return parent.errors === node;
  return parent?.kind === "operation" && parent.operators.includes("||");
}

/** Adds the uses for one step of a path: its first name, a `.name`, a call or an initializer. */
export function usesOfStep(
  resolver: Resolver,
  node: Expression | undefined,
  isComptime: boolean,
  uses: Use[],
): void {
  switch (node?.kind) {
    case "identifier": {
      const target = declarationOf(node);
      if (node.name === "anyerror") uses.push({ kind: "anyerror", at: node });
      if (target && target.kind !== "function" && !isAnonymous(target.container))
        uses.push(valueUse(target, node, isComptime, false));
      return;
    }
    case "access":
      return access(resolver, node, isComptime, uses);
    case "call":
      return call(resolver, node, isComptime, uses);
    case "builtin":
      return builtin(resolver, node, uses);
    case "initializer":
      return initializer(resolver, node, uses);
    case "field value":
      for (const instance of resolver.expectedAt(node)) {
        const field = partOf(instance, node.name.text);
        if (field?.kind === "field") uses.push({ kind: "field", field, node, at: node.name });
      }
  }
}

function valueUse(target: Declaration, node: Expression, isComptime: boolean, isOptional: boolean): Use {
  return {
    kind: "declaration",
    target,
    as: "value",
    isComptime,
    isOptional,
    node,
    at: lastWordOf(node),
  };
}

function access(resolver: Resolver, node: Access, isComptime: boolean, uses: Use[]): void {
  const { name: at, parent } = node;
  const name = at.text;
  const objects = resolver.objectOf(node);
  if (listsDeclarations.has(name) && objects.every(({ kind }) => kind === "foreign"))
    uses.push({ kind: "reflection", at });
  // A bare `.name` may be a tag of some other type than the one that was expected.
  const isUnresolved = node.object
    ? objects.length === 0 && node.object.kind !== "literal"
    : objects.every((object) => object.kind !== "foreign" && !partOf(object, name));
  if (isUnresolved)
    uses.push({
      kind: "unresolved",
      name,
      isCall: parent?.kind === "call" && parent.callee === node,
      isComptime,
      node,
      at,
    });

  for (const object of objects) {
    if (isRoot(object)) uses.push({ kind: "root", name, node, at });
    const part = partOf(object, name);
    if (!part || part.kind === "function") continue;
    if (part.kind !== "field") uses.push(valueUse(part, node, isComptime, objects.length > 1));
    else if (object.kind === "instance") uses.push({ kind: "field", field: part, node, at });
  }
}

function call(resolver: Resolver, node: Call, isComptime: boolean, uses: Use[]): void {
  const { callee } = node;
  const [callees, at] = [resolver.of(callee), lastWordOf(callee)];
  const isOptional = callees.length > 1;
  for (const value of callees) {
    if (value.kind === "function")
      uses.push({
        kind: "declaration",
        target: value.declaration,
        as: "call",
        isComptime,
        isOptional,
        node: callee,
        at,
      });
  }
  if (!callees.some(({ kind }) => kind === "foreign")) return;
  const name = lastNameOf(callee) ?? "";
  if (asksForDeclaration.has(name)) uses.push(...reflectedUses(resolver, node.arguments, "name"));
  // `{f}` calls the `format` method of an argument.
  if (name === "comptimePrint" && /[{\]\d]f[:}]/.test(textOf(node)))
    uses.push({ kind: "unresolved", name: "format", isCall: true, isComptime: true, at });
}

function builtin(resolver: Resolver, node: Builtin, uses: Use[]): void {
  const { name } = node;
  if (/^@(import|importApi|embedFile)$/.test(name))
    uses.push({ kind: "import", target: importOf(node), node, at: node });
  else if (isTypeId(resolver, node)) uses.push({ kind: "type id", node, at: node });
  else if (name === "@export") uses.push({ kind: "state", name, node, at: node });
  else if (name === "@field" || name === "@hasDecl")
    uses.push(...reflectedUses(resolver, node.arguments, name === "@field" ? "value" : "name"));
}

/**
 * `T{}` needs the size of `T`. So does `T{ .a = 1 }`, but there the use of the field gives a better message.
 */
function initializer(resolver: Resolver, node: Initializer, uses: Use[]): void {
  const { type, items } = node;
  for (const value of type ? resolver.of(type) : []) {
    if (type && value.kind === "type") {
      const isByValue = items.length === 0 && value.wrapped !== "pointer";
      uses.push({ kind: "type", container: value.container, isByValue, node, at: lastWordOf(type) });
    }
  }
}
