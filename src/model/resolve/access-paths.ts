// The shims are outside the library's source, so they reach each function and type through a chain of
// declarations, such as `lib.math.Vec.dot`. This file finds those chains, and prefers public ones. A
// declaration that an `if` or `switch` chooses is reached through the choice, so that a branch which is not
// taken is never compiled.
import { append, remember } from "../../base/collections.js";
import { type Container, type Declaration, type Fn, isContainer, ownersOf } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import { isModuleRoot } from "../load/library.js";
import type { Resolver } from "./resolver.js";
import type { Guard, Value } from "./values.js";

export type Nameable = Container | Declaration;

/** A way to name something from outside the library. It is valid when all of its guards hold. */
export interface AccessPath {
  /** The root of a module, or a file that no chain of declarations leads to. */
  readonly start: Container;
  readonly steps: readonly Declaration[];
  readonly guards: readonly Guard[];
}

/** One declaration, and a thing that it names. */
interface Step {
  readonly to: Nameable;
  readonly step: Declaration;
  readonly guards: readonly Guard[];
}

const maxGuardedPaths = 8;

function isPublic(path: AccessPath): boolean {
  return path.steps.every((step) => step.isPublic);
}

function implies(guards: readonly Guard[], others: readonly Guard[]): boolean {
  return others.every((other) =>
    guards.some(({ choice, branch }) => choice === other.choice && branch === other.branch),
  );
}

export class AccessPaths {
  private readonly plain = new Map<Nameable, AccessPath>();
  private readonly guarded = new Map<Nameable, AccessPath[]>();
  private readonly knownSteps = new Map<Container, readonly Step[]>();
  private readonly chosen = new Set<Nameable>();

  constructor(private readonly resolver: Resolver) {
    for (const container of resolver.library.containers) {
      for (const { to, guards } of this.stepsFrom(container)) if (guards.length > 0) this.chosen.add(to);
    }
    this.explore(resolver.library.modules.map(({ root }) => root));
  }

  /** The paths to `target`. The shims use the first path whose guards hold. */
  to(target: Nameable, onlyWhenChosen: boolean = false): readonly AccessPath[] {
    if (!this.plain.has(target) && !this.guarded.has(target)) {
      const container = isContainer(target) ? target : target.container;
      this.explore([ownersOf(container)[0]?.container ?? container]);
    }
    const plain = this.plain.get(target);
    const guarded = this.guarded.get(target) ?? [];
    if (plain && !(onlyWhenChosen && guarded.length > 0)) return [plain];
    return guarded.some(isPublic) ? guarded.filter(isPublic) : guarded;
  }

  /** Whether `target` has a path without guards, and is also a branch of a choice. */
  isAlsoChosen(target: Nameable): boolean {
    return this.plain.has(target) && this.guarded.has(target);
  }

  /** The types and functions that a container's declarations name. */
  private stepsFrom(container: Container): readonly Step[] {
    return remember(this.knownSteps, container, () => {
      const own: Step[] = [];
      const named: Step[] = [];
      for (const step of container.declarations.values()) {
        own.push({ to: step, step, guards: [] });
        for (const value of step.kind === "constant" ? this.resolver.of(step) : []) {
          if (value.kind === "function" && this.isChosenForTests(value.declaration, value.guards)) continue;
          if (value.kind === "function") named.push({ to: value.declaration, step, guards: value.guards });
          else if (value.kind === "type" && !value.wrapped)
            named.push({ to: value.container, step, guards: value.guards });
        }
      }
      return own.concat(named);
    });
  }

  /**
   * Whether a function is chosen by `builtin.is_test`. A consumer's test then takes a different branch from
   * the library, so the library must export the function whichever branch it takes.
   */
  private isChosenForTests({ markers, modifiers }: Fn, guards: readonly Guard[]): boolean {
    // Several branches may have the same exact symbol, and then only one of them can be exported.
    if (modifiers.includes("export") || markers.some(({ symbol }) => symbol !== undefined)) return false;
    const isTestFlag = (value: Value): boolean =>
      value.kind === "foreign" &&
      value.origin?.module === "builtin" &&
      value.origin.names.join() === "is_test";
    return guards
      .flatMap(({ choice }) =>
        choice.value ? nodesIn(choice.value, ({ kind }) => kind !== "container") : [],
      )
      .some(
        (node) =>
          (node.kind === "access" || node.kind === "identifier") && this.resolver.of(node).some(isTestFlag),
      );
  }

  /**
   * Searches breadth first from `files`: public paths first, then paths through a private declaration, and
   * last paths through a choice.
   */
  private explore(files: readonly Container[]): void {
    const isRoot = files.every((file) => isModuleRoot(this.resolver.library, file));
    const publicPaths = files.map((file): [Nameable, AccessPath] => [
      file,
      { start: file, steps: [], guards: [] },
    ]);
    const behindPrivate: [Nameable, AccessPath][] = [];
    const behindChoice: [Nameable, AccessPath][] = [];

    const settle = (
      queue: [Nameable, AccessPath][],
      accept: (target: Nameable, path: AccessPath) => boolean,
      queueFor: (path: AccessPath) => [Nameable, AccessPath][],
    ): void => {
      for (const [target, path] of queue) {
        if (!accept(target, path) || !isContainer(target)) continue;
        for (const { to: next, step, guards } of this.stepsFrom(target)) {
          const isOwn = next === step || (isContainer(next) && next.owner === step);
          // A target with an unguarded path needs no other, unless a branch declares it. For example, if each
          // branch of `backend` has `const Error = @import("errors.zig")`, that file gets no guarded path.
          if (guards.length === 0 && this.plain.has(next) && (path.guards.length === 0 || !isOwn)) continue;
          const longer = {
            start: path.start,
            steps: path.steps.concat(step),
            guards: guards.length > 0 ? path.guards.concat(guards) : path.guards,
          };
          queueFor(longer).push([next, longer]);
        }
      }
    };
    const acceptPlain = (target: Nameable, path: AccessPath): boolean => {
      if (this.plain.has(target) || (this.chosen.has(target) && !isPublic(path) && isRoot)) return false;
      this.plain.set(target, path);
      return true;
    };
    const acceptGuarded = (target: Nameable, path: AccessPath): boolean => {
      const known = this.guarded.get(target) ?? [];
      const isCovered = known.some(
        (other) => implies(path.guards, other.guards) && (isPublic(other) || !isPublic(path)),
      );
      if (isCovered || known.length === maxGuardedPaths) return false;
      append(this.guarded, target, path);
      return true;
    };

    const queueFor = (path: AccessPath): [Nameable, AccessPath][] =>
      path.guards.length > 0 ? behindChoice : isPublic(path) ? publicPaths : behindPrivate;
    settle(publicPaths, acceptPlain, queueFor);
    settle(behindPrivate, acceptPlain, queueFor);
    settle(behindChoice, acceptGuarded, queueFor);
  }
}
