// Decides which requirements of the API can be met. A requirement is a declaration or a container in one
// role, and an edge leads from it to each requirement that it needs. Some requirements have a fault of their
// own. The failure then spreads back along the hard edges to everything that needs them.
import { append } from "../../base/collections.js";
import type { Range } from "../../syntax/source.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import type { Use } from "../uses/use.js";
import type { Fault } from "./faults.js";

/** A declaration can work in one role and fail in another, so each role is a separate requirement. */
export type Role =
  /** A function called at run time, or the value of a constant or variable. */
  | "used"
  | "run at comptime"
  /**
   * A function whose body is copied into the API because code there calls it at run time. Either it is not
   * offered, or it compiles only in a test.
   */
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
  /**
   * Set if the requirement cannot be met. `through` is the first edge towards the fault, if that is
   * elsewhere.
   */
  failure?: { readonly fault: Fault; readonly through?: Edge };
}

export interface Edge {
  readonly to: Requirement;
  /**
   * How much the dependent needs the target:
   * - `hard`: if the target fails, the dependent fails too. If the compiler may never analyse `use`, the
   *   target only becomes a stub.
   * - `weak`: if the target fails, it becomes a stub.
   * - `name`: only the name must exist. The target is a stub unless something else needs more.
   */
  readonly strength: "hard" | "weak" | "name";
  readonly use?: Use;
  /** Where the dependent needs the target, in the dependent's file. */
  readonly at?: Range;
  readonly takesAddress?: boolean;
  /** Set if the target's stub exists only to tell the user how to offer the declaration. */
  readonly isHint?: boolean;
}

export interface Dependencies {
  readonly edges: Edge[];
  fault?: Fault;
  /**
   * Reported only if no other fault is reached, because the other fault would remain after this one was
   * fixed.
   */
  fallbackFault?: Fault;
  /** Uses that have a fault, but that the compiler may never analyse. They do not fail the requirement. */
  faultyUses?: { readonly use: Use; readonly fault: Fault }[];
}

/** Creates and explores requirements on demand, so a body that nothing needs is not parsed for the plan. */
export class Graph {
  private readonly requirements = new Map<Declaration | Container, Requirement[]>();

  constructor(
    private readonly dependenciesOf: (requirement: Requirement) => Dependencies,
    /**
     * Whether the compiler analyses `use` whenever it analyses the requirement. The test is slow, so the
     * graph runs it only on edges that lead to a failure.
     */
    private readonly isCertain: (requirement: Requirement, use: Use) => boolean,
  ) {}

  requirement(subject: Declaration | Container, role: Role): Requirement {
    for (const known of this.requirements.get(subject) ?? []) if (known.role === role) return known;
    const requirement = { subject, role, dependencies: undefined, failure: undefined };
    append(this.requirements, subject, requirement);
    return requirement;
  }

  /** The first call for a requirement explores everything that its hard edges lead to. */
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
      mayFail ||= (requirement.dependencies?.fault ?? requirement.dependencies?.fallbackFault) !== undefined;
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
  for (const key of ["fault", "fallbackFault"] as const) {
    for (const requirement of found) {
      const fault = requirement.dependencies?.[key];
      if (fault) requirement.failure ??= { fault };
    }
    spread([...dependents.keys()].filter((requirement) => requirement.failure));
  }
}
