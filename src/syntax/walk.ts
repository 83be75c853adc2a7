// Moves up and down the tree.
import type { Node } from "./expressions.js";
import type { Range } from "./source.js";
import type { Container, Member } from "./tree.js";

/** In the order of the source. Asking for those of a function, a test or a `comptime` block parses its body. */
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
      return [];
    case "access":
      return present(node.object);
    case "element":
      return [node.object, ...node.arguments];
    case "call":
      return [node.callee, ...node.arguments];
    case "builtin":
    case "attribute":
    case "type prefix":
      return node.arguments;
    case "initializer":
      return node.type ? [node.type, ...node.items] : node.items;
    case "field value":
    case "jump":
      return present(node.value);
    case "group":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "operation":
      return node.operands;
    case "assignment":
      return [...node.targets, node.value];
    case "local":
      return present(node.type, ...node.attributes);
    case "block":
      return node.statements;
    case "if":
    case "loop":
      return node.clauses;
    case "switch":
      return [node.subject, ...node.clauses];
    case "clause":
      return [...node.conditions, ...present(node.step, node.body)];
    case "derived type":
      return [...node.prefixes, node.element];
    case "error union":
      return present(node.errors, node.payload);
    case "parameter":
      return [node.type];
    case "function type":
    case "function":
      return [...node.parameters, ...node.attributes, node.result];
    case "container":
      return [...present(node.argument), ...node.container.members];
    case "constant":
    case "variable":
    case "field":
      return present(node.type, ...node.attributes, node.value);
  }
}

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

const memberKinds: ReadonlySet<string> = new Set("function constant variable field test comptime".split(" "));

export function isMember(node: Node): node is Member {
  return memberKinds.has(node.kind);
}

/** A node and all inside it, in the order of the source. It leaves out the insides of what `enters` rejects. */
export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enters(node)) for (const child of childrenOf(node).toReversed()) pending.push(child);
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

/** The nodes that hold one, innermost first. */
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
