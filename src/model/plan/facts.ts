// The generator reads syntax and never guesses at a type. What it must know about types it asks the compiler,
// by compiling a probe. The answers are the facts. A plan is made first without facts, and then again with
// them.
import type { Note } from "../../base/diagnostic.js";
import type { Container, Declaration, Field, Fn } from "../../syntax/tree.js";

/** What only the compiler knows about a library. */
export interface Facts {
  /** The declarations that the compiler has been asked about. */
  readonly checked: ReadonlySet<Declaration>;
  /** The names in each inferred error set, over all modes and targets. Absent means `anyerror`. */
  readonly errorSets: ReadonlyMap<Fn, ReadonlySet<string>>;
  /** Every error name that a signature reaches. */
  readonly errorNames: ReadonlySet<string>;
  readonly reachesAnyerror: boolean;
  /** Functions that turn out to be generic, or to deal in types that exist only at compile time. */
  readonly comptimeOnly: ReadonlySet<Declaration>;
  /** The declarations that the compiler shows cannot be bound, each with the reason. */
  readonly obstacles: ReadonlyMap<Declaration, Obstacle>;
  /**
   * The types that the library may reach with `@fieldParentPtr`, but that the probe could not check because
   * they lead to a type that does not compile.
   */
  readonly uncheckedParents: ReadonlyMap<Container, Obstacle>;
  /** Declarations that compile only where an `if` or `switch` chooses them. */
  readonly onlyWhenChosen: ReadonlySet<Declaration>;
  /** The targets that a declaration does not compile for, when it does for another. */
  readonly failingTargets: ReadonlyMap<Declaration, readonly Platform[]>;
  readonly sealed: ReadonlyMap<Field, Seal>;
  /** The variables that only carried code uses, and whose values are valid in the library only. */
  readonly sealedVariables: ReadonlyMap<Declaration, Seal>;
  /** The bound declarations whose symbols depend on how the library is built. */
  readonly needLikeBuilds: ReadonlySet<Declaration>;
  /** The declarations and sealed fields whose symbols `--like-builds` changes. */
  readonly changedByLikeBuilds: ReadonlySet<Declaration | Field>;
  /** The functions that compile in a test, and not in the shared library. */
  readonly onlyInTests: ReadonlySet<Declaration>;
  /** The named modules that the compiler wanted and was not given. */
  readonly missingModules: ReadonlySet<string>;
  /**
   * The highest version, over all targets, in the symbol of a declaration or of a field's accessors. Absent
   * for a branch that no target takes.
   */
  readonly symbolVersions: ReadonlyMap<Declaration | Field, number>;
  /** The constants that may be aliases and compile for every target. */
  readonly pointees: ReadonlyMap<Declaration, Pointee>;
  /** Whether a signature reaches a vtable other than those of `Allocator` and `Io`. */
  readonly hasVTables: boolean;
  /** The scopes of the calls of `std.log` that the bound functions reach. */
  readonly logScopes: ReadonlySet<string>;
  /** The unmarked variables of a reloadable library that hold an allocator's state. */
  readonly allocators: ReadonlySet<Declaration>;
}

/** A copy of some facts, for the probe to add to. */
export class FactsDraft implements Facts {
  readonly checked: Set<Declaration>;
  readonly errorSets: Map<Fn, Set<string>>;
  readonly errorNames: Set<string>;
  reachesAnyerror: boolean;
  readonly comptimeOnly: Set<Declaration>;
  readonly obstacles: Map<Declaration, Obstacle>;
  readonly uncheckedParents: Map<Container, Obstacle>;
  readonly onlyWhenChosen: Set<Declaration>;
  readonly failingTargets: Map<Declaration, Platform[]>;
  readonly sealed: Map<Field, Seal>;
  readonly sealedVariables: Map<Declaration, Seal>;
  readonly needLikeBuilds: Set<Declaration>;
  readonly changedByLikeBuilds: Set<Declaration | Field>;
  readonly onlyInTests: Set<Declaration>;
  readonly missingModules: Set<string>;
  readonly symbolVersions: Map<Declaration | Field, number>;
  readonly pointees: Map<Declaration, Pointee>;
  hasVTables: boolean;
  readonly logScopes: Set<string>;
  readonly allocators: Set<Declaration>;

  constructor(known?: Facts) {
    this.checked = new Set(known?.checked);
    this.errorSets = new Map(Array.from(known?.errorSets ?? [], ([key, names]) => [key, new Set(names)]));
    this.errorNames = new Set(known?.errorNames);
    this.reachesAnyerror = known?.reachesAnyerror ?? false;
    this.comptimeOnly = new Set(known?.comptimeOnly);
    this.obstacles = new Map(known?.obstacles);
    this.uncheckedParents = new Map(known?.uncheckedParents);
    this.onlyWhenChosen = new Set(known?.onlyWhenChosen);
    this.failingTargets = new Map(Array.from(known?.failingTargets ?? [], ([key, list]) => [key, [...list]]));
    this.sealed = new Map(known?.sealed);
    this.sealedVariables = new Map(known?.sealedVariables);
    this.needLikeBuilds = new Set(known?.needLikeBuilds);
    this.changedByLikeBuilds = new Set(known?.changedByLikeBuilds);
    this.onlyInTests = new Set(known?.onlyInTests);
    this.missingModules = new Set(known?.missingModules);
    this.symbolVersions = new Map(known?.symbolVersions);
    this.pointees = new Map(known?.pointees);
    this.hasVTables = known?.hasVTables ?? false;
    this.logScopes = new Set(known?.logScopes);
    this.allocators = new Set(known?.allocators);
  }
}

/** What is known before the compiler has been asked. */
export const noFacts: Facts = new FactsDraft();

/** What the probe found out about a sealed field or variable. */
export interface Seal {
  /** `dropped` if the default cannot be translated at compile time. Otherwise, whether it has callbacks. */
  readonly default: "dropped" | "plain" | "callbacks";
  /** Whether it holds a callback that the library may compare with a function of its own. */
  readonly isCompared: boolean;
  readonly isPlainWithLikeBuilds: boolean;
  /**
   * A `handle`, such as a pointer or an `Allocator`, only refers to its data, so a copy works as well as the
   * original.
   */
  readonly holds: "stream" | "function" | "handle" | "value";
  /** Whether a consumer can read and write the value. `alike` means only between like builds. */
  readonly crosses: "always" | "alike" | "never";
}

/** The type of a constant whose address is taken. */
export interface Pointee {
  /** The last word of its type's name. */
  readonly typeName: string;
  readonly isVTable: boolean;
}

export interface Platform {
  readonly os: string;
  readonly architecture: string;
}

/** A fault that only the compiler or the linker can find. */
export interface Obstacle {
  readonly id:
    "cannot-cross" | "does-not-compile" | "windows-only" | "wasi-only" | "missing-module" | "missing-symbol";
  readonly reason: string;
  readonly output?: string;
  /**
   * The compile error. Absent if the library raises it on purpose. If it is set, `reason` includes its line.
   */
  readonly mistake?: Note;
}
