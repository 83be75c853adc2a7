// Finds where the library's code, carried or not, depends on the address of a function, a constant or a
// field. A consumer has its own wrappers and copies at other addresses, so the plan needs this to choose the
// aliases and the types to check for sealing.
import { append } from "../../base/collections.js";
import type { Expression, Node } from "../../syntax/expressions.js";
import { isBuiltin, isNamed, lastNameOf, stringOf } from "../../syntax/queries.js";
import type { Declaration, Fn, Member } from "../../syntax/tree.js";
import { memberOf, nodesIn } from "../../syntax/walk.js";
import type { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";
import { partOf } from "../resolve/values.js";
import { type Addressable, mayTakeAddress } from "./address-filter.js";

export interface Addresses {
  /** The functions that are used as values, and the constants that follow an `&`. */
  readonly taken: ReadonlySet<Declaration>;
  /** The declarations in `taken` whose address is an operand of `==` or `!=`. */
  readonly compared: ReadonlySet<Declaration>;
  /** The functions that an entry of a stream's vtable is compared with, as in `w.vtable.drain == drain`. */
  readonly streamEntries: ReadonlySet<Fn>;
  /** The names in calls of `@fieldParentPtr`, each with the members that have such a call. */
  readonly parentFields: ReadonlyMap<string, readonly Member[]>;
}

const streamEntries: ReadonlySet<string> = new Set(
  "drain sendFile flush rebase stream discard readVec".split(" "),
);
const casts: ReadonlySet<string> = new Set("@as @intFromPtr @ptrCast @alignCast @constCast".split(" "));

export function findAddresses(resolver: Resolver): Addresses {
  const found = {
    taken: new Set<Declaration>(),
    compared: new Set<Declaration>(),
    streamEntries: new Set<Fn>(),
    parentFields: new Map<string, Member[]>(),
  };
  const byName = new Map<string, Declaration[]>();
  const members = resolver.library.containers.flatMap((container) => container.members);
  for (const member of members) if (hasAddress(member)) append(byName, member.name, member);
  const pointees = new Pointees(resolver, byName);

  for (const member of members) {
    // Skip a constant that declares a container, because `members` already has the container's members.
    if (member.kind === "test" || (member.kind === "constant" && member.containers.length > 0)) continue;
    if (!mayTakeAddress(resolver, byName, member)) continue;

    for (const node of nodesIn(member, (each) => each.kind !== "test")) {
      const parentField = isBuiltin(node, "@fieldParentPtr") ? stringOf(node.arguments[0]) : undefined;
      if (parentField !== undefined) append(found.parentFields, parentField, member);
      for (const target of pointees.takenBy(node)) found.taken.add(target);
      if (node.kind !== "operation" || !node.operators.every((each) => each === "==" || each === "!="))
        continue;
      const isOfStream = node.operands.some(isStreamEntry);
      for (const target of node.operands.flatMap((operand) => pointees.of(operand))) {
        found.compared.add(target);
        if (isOfStream && target.kind === "function") found.streamEntries.add(target);
      }
    }
  }
  return found;
}

/** Whether a member is a function, a constant that may be a struct, or a constant that holds an address. */
export function hasAddress(member: Member): member is Declaration {
  if (member.kind !== "constant") return member.kind === "function";
  const { type, value } = member;
  if (value?.kind === "unary") return value.operator === "&";
  return (
    value?.kind === "initializer" || value?.kind === "call" || (type !== undefined && !isNamed(type, "type"))
  );
}

function isStreamEntry(node: Expression): boolean {
  return (
    node.kind === "access" &&
    streamEntries.has(node.name.text) &&
    !!node.object &&
    lastNameOf(node.object) === "vtable"
  );
}

/** Says which functions and constants an expression may be the address of. */
class Pointees {
  constructor(
    private readonly resolver: Resolver,
    private readonly byName: Addressable,
  ) {}

  /** The declarations whose address this node itself takes. */
  takenBy(node: Node): readonly Declaration[] {
    if (node.kind === "unary" && node.operator === "&") return this.named(node.operand);
    if (node.kind !== "identifier" && node.kind !== "access") return [];
    const { parent } = node;
    if (parent?.kind === "call" && parent.callee === node) return [];
    const functions = this.resolver.of(node).filter((value) => value.kind === "function");
    if (functions.length === 0) return [];
    // `Thread.spawn(.{}, work, .{})` and its like call what they are given, and keep no pointer.
    const isCalled =
      parent?.kind === "call" && this.resolver.of(parent.callee).some(({ kind }) => kind === "foreign");
    const holder = memberOf(node);
    const isAlias =
      holder.kind === "constant" && !holder.type && holder.branches.some(({ value }) => value === node);
    return isCalled || isAlias ? [] : functions.map(({ declaration }) => declaration);
  }

  /** Like `takenBy`, but also looks through casts, and through constants and locals that hold an address. */
  of(node: Expression, seen: Set<Node> = new Set()): readonly Declaration[] {
    if (seen.has(node)) return [];
    seen.add(node);
    if (node.kind === "group") return this.of(node.inner, seen);
    if (node.kind === "builtin" && casts.has(node.name))
      return node.arguments.slice(-1).flatMap((inner) => this.of(inner, seen));
    const definition = node.kind === "identifier" ? definitionOf(node) : undefined;
    if (definition?.kind === "local" && definition.parent?.kind === "assignment")
      return this.of(definition.parent.value, seen);
    const held = this.named(node).flatMap((named) =>
      named.kind === "constant" && named.value ? this.of(named.value, seen) : [],
    );
    return [...this.takenBy(node), ...held];
  }

  /**
   * The declarations that a name may refer to. If `T` is unknown, `T.vtable` may be any constant of that
   * name.
   */
  private named(node: Expression): readonly Declaration[] {
    const all = this.byName.get(lastNameOf(node) ?? "") ?? [];
    if (all.length === 0) return all;
    if (node.kind === "identifier") return all.filter((each) => each === definitionOf(node));
    if (node.kind !== "access") return [];
    const objects = this.resolver.objectOf(node);
    const isUnknown = node.object !== undefined && objects.length === 0;
    return all.filter((each) =>
      isUnknown ? each.kind === "constant" : objects.some((object) => partOf(object, each.name) === each),
    );
  }
}
