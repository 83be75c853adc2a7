// Zig analyses only the code that a program uses. It skips a branch that a compile-time condition rules out,
// and a method that nobody calls. A fault in skipped code is harmless, so the plan must know how sure it is
// that the compiler analyses a node. This file judges that from the text.
import { remember } from "../../base/collections.js";
import type { Expression, Identifier, Node } from "../../syntax/expressions.js";
import { innerMarkerOf } from "../../syntax/markers.js";
import { isBuiltin, isComptimeOnly, isNamed, lastNameOf } from "../../syntax/queries.js";
import type { Declaration, Member } from "../../syntax/tree.js";
import { ancestorsOf, contains, isMember, memberOf, nodesIn } from "../../syntax/walk.js";
import { mustBeCarried } from "../markers/offers.js";
import type { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";

const shortCircuits: ReadonlySet<string> = new Set(["and", "or", "catch", "orelse"]);

/** Whether the compiler analyses a node whenever it analyses `holder`, for any arguments and target. */
export function isAlwaysAnalysed(node: Node, holder: Member): boolean {
  return innerDeclaration(node, holder) === undefined && allConditions(node, holder).length === 0;
}

/**
 * Whether the compiler analyses a node in an ordinary use of `holder`, where the arguments are not known at
 * compile time. The answer can be wrong, so it decides only when a fault is reported: by the generator, or
 * when a consumer is compiled.
 */
export function isNormallyAnalysed(resolver: Resolver, node: Node, holder: Member): boolean {
  const pending = [node];
  const seen = new Set<Declaration>();
  for (const each of pending) {
    const inner = innerDeclaration(each, holder);
    if (!allConditions(each, inner ?? holder).every((condition) => isRunTime(resolver, condition))) continue;
    if (!inner || innerMarkerOf(inner)?.kind === "offer") return true;
    if (seen.has(inner)) continue;
    seen.add(inner);
    pending.push(...nodesIn(holder).filter((other) => lastNameOf(other) === inner.name));
  }
  return false;
}

/**
 * The innermost declaration between a node and `holder`, such as a method of a type that `holder` returns.
 */
function innerDeclaration(node: Node, holder: Member): Declaration | undefined {
  for (const each of [node, ...ancestorsOf(node)]) {
    if (each === holder) break;
    if (isMember(each) && "isPublic" in each) return each;
  }
  return undefined;
}

/**
 * The conditions of a node and of each exit before it. If an exit is certain to be taken, the compiler skips
 * the code after it.
 */
function allConditions(node: Node, holder: Member): Expression[] {
  const earlier = exitsOf(holder).filter(({ end }) => end <= node.start);
  return [node, ...earlier].flatMap((each) => conditionsOf(each, holder));
}

const exits = new WeakMap<Member, Node[]>();

function exitsOf(holder: Member): Node[] {
  return remember(exits, holder, () =>
    nodesIn(holder, ({ kind }) => kind !== "container").filter(
      (node) => node.kind === "jump" || isNamed(node, "unreachable") || isBuiltin(node, "@panic"),
    ),
  );
}

/** The expressions that decide whether a node of `holder` is reached, as the `a` of `a catch b` does. */
export function conditionsOf(node: Node, holder: Member): Expression[] {
  const conditions: Expression[] = [];
  for (let child = node, { parent } = node; parent && child !== holder; child = parent, { parent } = parent) {
    if (parent.kind === "operation" && parent.operators.some((operator) => shortCircuits.has(operator)))
      conditions.push(...parent.operands.filter(({ start }) => start < child.start));
    else if (parent.kind === "switch" && child !== parent.subject) conditions.push(parent.subject);
    else if (parent.kind === "if" || parent.kind === "loop")
      conditions.push(
        ...parent.clauses.flatMap((clause) => clause.conditions).filter(({ end }) => end < node.start),
      );
    // The compiler analyses an `errdefer` only where an error can be returned.
    else if (parent.kind === "unary" && parent.operator === "errdefer") conditions.push(parent);
  }
  return conditions;
}

/** Whether a value depends on a run-time parameter, a variable, or the result of an ordinary call. */
function isRunTime(resolver: Resolver, value: Expression): boolean {
  if (value.kind === "group") return isRunTime(resolver, value.inner);
  if (value.kind === "unary" && value.operator === "errdefer") return true;
  if (value.kind === "operation" && value.operators.some((operator) => /^(and|or)$/.test(operator)))
    return value.operands.every((operand) => isRunTime(resolver, operand));
  const isEvaluated = (node: Node): boolean =>
    node.kind !== "container" &&
    !isBuiltin(node, "@TypeOf") &&
    !(node.kind === "unary" && node.operator === "comptime");
  return nodesIn(value, isEvaluated).some((node) => {
    if (node.kind === "identifier") return namesRunTimeValue(resolver, node, value);
    const isOrdinaryCall =
      node.kind === "call" &&
      resolver.of(node.callee).some((each) => each.kind === "function" && !mustBeCarried(each.declaration));
    return isOrdinaryCall && runsAtRunTime(node);
  });
}

function namesRunTimeValue(resolver: Resolver, name: Identifier, within: Expression): boolean {
  const definition = definitionOf(name);
  switch (definition?.kind) {
    case "variable":
      return true;
    case "parameter":
      return !definition.isComptime && !isComptimeOnly(definition.type) && runsAtRunTime(name);
    case "capture": {
      const { parent, conditions } = definition.clause;
      if (parent?.kind === "loop" && parent.isInline) return false;
      const sources = parent?.kind === "switch" ? [parent.subject] : conditions;
      return !contains(within, definition.clause.start) && sources.some((each) => isRunTime(resolver, each));
    }
    case "local": {
      const { parent } = definition;
      if (parent?.kind !== "assignment" || contains(within, parent.start) || !runsAtRunTime(parent))
        return false;
      const [keyword] = memberOf(parent).container.file.wordsIn(definition);
      return keyword === "var" || (keyword === "const" && isRunTime(resolver, parent.value));
    }
    default:
      return false;
  }
}

function runsAtRunTime(node: Node): boolean {
  const holder = memberOf(node);
  const isUnderComptime = ancestorsOf(node).some(
    (each) => each.start > holder.start && each.kind === "unary" && each.operator === "comptime",
  );
  return holder.kind === "function" && !isComptimeOnly(holder.result) && !isUnderComptime;
}
