import type { Declaration, Field, Fn } from "../syntax/tree.js";

/** What only the compiler knows about a library. Empty until it has been asked. */
export class Facts {
  /** The declarations that the compiler has been asked about. */
  readonly checked = new Set<Declaration>();
  /** The names in each inferred error set, over all modes and targets. Absent means `anyerror`. */
  readonly errorSets = new Map<Fn, Set<string>>();
  /** Every error name that a signature reaches. */
  readonly errorNames = new Set<string>();
  reachesAnyerror = false;
  /** Functions that turn out to be generic, or to deal in types that exist only at compile time. */
  readonly comptimeOnly = new Set<Declaration>();
  readonly obstacles = new Map<Declaration, Obstacle>();
  /** Declarations that compile only where an `if` or `switch` chooses them. */
  readonly onlyWhenChosen = new Set<Declaration>();
  /** The targets that a declaration does not compile for, when it does for another. */
  readonly failingTargets = new Map<Declaration, Platform[]>();
  readonly sealed = new Map<Field, { keepsDefault: boolean; isStream: boolean }>();
  /** The highest version in its symbol, or its accessors', on any target. Absent for a branch that none takes. */
  readonly symbolVersions = new Map<Declaration | Field, number>();
}

export interface Platform {
  readonly os: string;
  readonly architecture: string;
}

export interface Obstacle {
  readonly id: "cannot-cross" | "does-not-compile" | "windows-only";
  readonly reason: string;
  readonly output?: string;
}
