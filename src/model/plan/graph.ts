import { append } from "../../base/collections.js";
import type { Range } from "../../syntax/source.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import type { Use } from "../uses/use.js";
import type { Fault } from "./faults.js";

export type Role =
  /** A function called at run time, or the value of a constant or variable. */
  | "used"
  | "run at comptime"
  /** A function that is not offered, called at run time by code that may copy it. */
  | "copied"
  /** A constant as consumers see it, or a variable through its accessor. */
  | "offered"
  /** A container with its fields. */
  | "layout"
  /** A container that consumers can name, with its public members. */
  | "exposed";

/** One way in which the API can need something. */
export interface Requirement {
  readonly subject: Declaration | Container;
  readonly role: Role;
  dependencies?: Dependencies;
  /** Set if it cannot be met: the fault, and the first step towards it. */
  failure?: { readonly fault: Fault; readonly through?: Edge };
}

export interface Edge {
  readonly to: Requirement;
  /**
   * If the target fails, a `weak` edge leaves a stub. So does a `hard` one whose `use` the compiler may never come to,
   * and any other `hard` one fails too. A `name` asks for no more than a stub.
   */
  readonly strength: "hard" | "weak" | "name";
  readonly use?: Use;
  /** In the source's own file. */
  readonly at?: Range;
  readonly takesAddress?: boolean;
  /** The stub is only there to say how the declaration can be offered. */
  readonly isHint?: boolean;
}

export interface Dependencies {
  readonly edges: Edge[];
  fault?: Fault;
  /** Holds only if no other fault is reached, since that one would remain once this was mended. */
  lastFault?: Fault;
  /** The uses that have a fault of their own, and that the compiler may never come to. */
  faultyUses?: { readonly use: Use; readonly fault: Fault }[];
}

/** Finds which requirements cannot be met. They are made and explored only when asked about. */
export class Graph {
  private readonly requirements = new Map<Declaration | Container, Requirement[]>();

  constructor(
    private readonly dependenciesOf: (requirement: Requirement) => Dependencies,
    /** Whether the compiler comes to a use whenever it analyses the requirement. This is slow, so only failures ask. */
    private readonly isCertain: (requirement: Requirement, use: Use) => boolean,
  ) {}

  requirement(subject: Declaration | Container, role: Role): Requirement {
    for (const known of this.requirements.get(subject) ?? []) if (known.role === role) return known;
    const requirement = { subject, role, dependencies: undefined, failure: undefined };
    append(this.requirements, subject, requirement);
    return requirement;
  }

  fails(start: Requirement): boolean {
    if (start.dependencies) return start.failure !== undefined;
    const found = [start];
    let mayFail = false;
    start.dependencies = this.dependenciesOf(start);
    for (const requirement of found) {
      for (const edge of requirement.dependencies?.edges ?? []) {
        if (edge.strength !== "hard") continue;
        mayFail ||= edge.to.failure !== undefined;
        if (edge.to.dependencies) continue;
        edge.to.dependencies = this.dependenciesOf(edge.to);
        found.push(edge.to);
      }
      mayFail ||= (requirement.dependencies?.fault ?? requirement.dependencies?.lastFault) !== undefined;
    }
    if (mayFail) spreadFailures(found, this.isCertain);
    return start.failure !== undefined;
  }
}

function spreadFailures(found: readonly Requirement[], isCertain: Graph["isCertain"]): void {
  const dependents = new Map<Requirement, [Requirement, Edge][]>();
  for (const requirement of found) {
    for (const edge of requirement.dependencies?.edges ?? [])
      if (edge.strength === "hard") append(dependents, edge.to, [requirement, edge]);
  }

  // Breadth first, so that each failure is explained by its shortest chain.
  const spread = (failed: Requirement[]): void => {
    for (const requirement of failed) {
      for (const [dependent, through] of dependents.get(requirement) ?? []) {
        if (dependent.failure || !requirement.failure) continue;
        if (through.use && !isCertain(dependent, through.use)) continue;
        dependent.failure = { fault: requirement.failure.fault, through };
        failed.push(dependent);
      }
    }
  };
  for (const key of ["fault", "lastFault"] as const) {
    for (const requirement of found) {
      const fault = requirement.dependencies?.[key];
      if (fault) requirement.failure ??= { fault };
    }
    spread([...dependents.keys()].filter((requirement) => requirement.failure));
  }
}
