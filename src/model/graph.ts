import { append } from "../base/collections.js";
import type { Range } from "../syntax/source.js";
import type { Container, Declaration } from "../syntax/tree.js";
import type { Fault } from "./faults.js";

export type Role =
  /** A function called at run time, or the value of a constant or variable. */
  | "used"
  | "run at comptime"
  /** A function that is not offered, called at run time by code that may copy it. */
  | "copied"
  /** A constant or variable as consumers see it. */
  | "offered"
  /** A container with its fields. */
  | "shell"
  /** A container that consumers can name, with its public members. */
  | "exposed";

/** One way in which the API can need something. */
export interface Node {
  readonly subject: Declaration | Container;
  readonly role: Role;
  needs?: Needs;
  /** Set if the need cannot be met: the fault, and the first step towards it. */
  failure?: { readonly fault: Fault; readonly through?: Edge };
}

export interface Edge {
  readonly to: Node;
  /** If the target fails, a `hard` edge fails too. A `weak` one leaves a stub, and a `name` asks for no more than a stub. */
  readonly strength: "hard" | "weak" | "name";
  /** In the source's own file. */
  readonly at?: Range;
  readonly takesAddress?: boolean;
}

export interface Needs {
  readonly edges: Edge[];
  fault?: Fault;
  /** Holds only if no other fault is reached, since that one would remain once this was mended. */
  lastFault?: Fault;
}

/** Finds which needs cannot be met. Nodes are made and explored only when asked about. */
export class Graph {
  private readonly nodes = new Map<Declaration | Container, Node[]>();

  constructor(private readonly needsOf: (node: Node) => Needs) {}

  node(subject: Declaration | Container, role: Role): Node {
    for (const known of this.nodes.get(subject) ?? []) if (known.role === role) return known;
    const node = { subject, role, needs: undefined, failure: undefined };
    append(this.nodes, subject, node);
    return node;
  }

  fails(start: Node): boolean {
    if (start.needs) return start.failure !== undefined;
    const found = [start];
    let mayFail = false;
    start.needs = this.needsOf(start);
    for (const node of found) {
      for (const edge of node.needs?.edges ?? []) {
        if (edge.strength !== "hard") continue;
        mayFail ||= edge.to.failure !== undefined;
        if (edge.to.needs) continue;
        edge.to.needs = this.needsOf(edge.to);
        found.push(edge.to);
      }
      mayFail ||= (node.needs?.fault ?? node.needs?.lastFault) !== undefined;
    }
    if (mayFail) spreadFailures(found);
    return start.failure !== undefined;
  }
}

function spreadFailures(found: readonly Node[]): void {
  const dependents = new Map<Node, [Node, Edge][]>();
  for (const node of found) {
    for (const edge of node.needs?.edges ?? [])
      if (edge.strength === "hard") append(dependents, edge.to, [node, edge]);
  }

  // Breadth first, so that each failure is explained by its shortest chain.
  const spread = (failed: Node[]): void => {
    for (const node of failed) {
      for (const [dependent, through] of dependents.get(node) ?? []) {
        if (dependent.failure || !node.failure) continue;
        dependent.failure = { fault: node.failure.fault, through };
        failed.push(dependent);
      }
    }
  };
  for (const key of ["fault", "lastFault"] as const) {
    for (const node of found) {
      const fault = node.needs?.[key];
      if (fault) node.failure ??= { fault };
    }
    spread([...dependents.keys()].filter((node) => node.failure));
  }
}
