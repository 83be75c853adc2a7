// Moves up and down the tree.
import type { Node } from "./expressions.js";
import type { Range } from "./source.js";
import type { Container, Member } from "./tree.js";

const none: readonly Node[] = [];

/** The children in source order. For a function, a test or a `comptime` block, this parses the body. */
export function childrenOf(node: Node): readonly Node[] {
  const children = childrenWithoutBody(node);
  return isMember(node) && "body" in node && node.body ? [...children, node.body.block()] : children;
}

export function childrenWithoutBody(node: Node): readonly Node[] {
  switch (node.kind) {
    case "identifier":
    case "literal":
    case "error value":
    case "error set":
    case "test":
    case "comptime":
      return none;
    case "access":
      return inOrder(node.object);
    case "element":
      return inOrder(node.object, node.arguments);
    case "call":
      return inOrder(node.callee, node.arguments);
    case "builtin":
    case "attribute":
    case "type prefix":
      return node.arguments;
    case "initializer":
      return inOrder(node.type, node.items);
    case "field value":
    case "jump":
      return inOrder(node.value);
    case "group":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "operation":
      return node.operands;
    case "assignment":
      return inOrder(undefined, node.targets, node.value);
    case "local":
      return inOrder(node.type, node.attributes);
    case "block":
      return node.statements;
    case "if":
    case "loop":
      return node.clauses;
    case "switch":
      return inOrder(node.subject, node.clauses);
    case "clause":
      return inOrder(undefined, node.step ? [...node.conditions, node.step] : node.conditions, node.body);
    case "derived type":
      return inOrder(undefined, node.prefixes, node.element);
    case "error union":
      return inOrder(node.errors, none, node.payload);
    case "parameter":
      return [node.type];
    case "function type":
    case "function":
      return [...node.parameters, ...node.attributes, node.result];
    case "container":
      return inOrder(node.argument, node.container.members);
    case "constant":
    case "variable":
    case "field":
      return inOrder(node.type, node.attributes, node.value);
  }
}

function inOrder(first: Node | undefined, middle: readonly Node[] = none, last?: Node): readonly Node[] {
  const nodes = first ? [first] : [];
  for (const node of middle) nodes.push(node);
  if (last) nodes.push(last);
  return nodes;
}

export function isMember(node: Node): node is Member {
  const { kind } = node;
  return (
    kind === "function" ||
    kind === "constant" ||
    kind === "variable" ||
    kind === "field" ||
    kind === "test" ||
    kind === "comptime"
  );
}

/**
 * A node and its descendants, in source order. A node that `enters` rejects is listed without its
 * descendants.
 */
export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    const children = enters(node) ? childrenOf(node) : none;
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Node);
  }
  return found;
}

/** The innermost node that has the byte at an offset. */
export function nodeAt(root: Node, offset: number): Node {
  const inner = childrenOf(root).find((child) => contains(child, offset));
  return inner ? nodeAt(inner, offset) : root;
}

export function contains({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset < end;
}

/** The nodes around `node`, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const found: Node[] = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

/** The innermost member that is or holds a node. */
export function memberOf(node: Node): Member {
  let above: Node | undefined = node;
  while (above && !isMember(above)) above = above.parent;
  if (!above) throw new Error("every expression is in a member");
  return above;
}

export function containerOf(node: Node): Container {
  return memberOf(node).container;
}

/** The innermost node that ends where this one does: the `T` of `?[]const T`. */
export function tailOf(node: Node): Node {
  const last = childrenWithoutBody(node).at(-1);
  return last?.end === node.end ? tailOf(last) : node;
}

/** Where a message about an expression points: at its last name, or else at its closing bracket. */
export function lastWordOf(node: Node): Range {
  const tail = tailOf(node);
  if (tail.kind === "access") return tail.name;
  return tail.kind === "identifier" ? tail : { start: node.end - 1, end: node.end };
}
