import { append, remember } from "../base/collections.js";
import { type Container, type Declaration, ownersOf } from "../syntax/tree.js";
import type { Resolver } from "./resolve/resolver.js";
import type { Guard } from "./resolve/values.js";

export type Target = Container | Declaration;

/** A way to name something from outside the library, good wherever all of its guards hold. */
export interface Route {
  /** The root, or a file that no chain of declarations leads to. */
  readonly file: Container;
  readonly steps: readonly Declaration[];
  readonly guards: readonly Guard[];
}

interface Exit {
  readonly to: Target;
  readonly step: Declaration;
  readonly guards: readonly Guard[];
}

const maxGuardedRoutes = 8;

function isPublic(route: Route): boolean {
  return route.steps.every((step) => step.isPublic);
}

function implies(guards: readonly Guard[], others: readonly Guard[]): boolean {
  return others.every((other) =>
    guards.some(({ choice, branch }) => choice === other.choice && branch === other.branch),
  );
}

/**
 * Finds how the shims can name each function and type. Public routes come first. What an `if` or
 * `switch` chooses is named only through the choice, so a branch that is not taken is never compiled.
 */
export class Routes {
  private readonly plain = new Map<Target, Route>();
  private readonly guarded = new Map<Target, Route[]>();
  private readonly knownExits = new Map<Container, readonly Exit[]>();
  private readonly chosen = new Set<Target>();

  constructor(private readonly names: Resolver) {
    for (const container of names.library.containers) {
      for (const { to, guards } of this.exits(container)) if (guards.length > 0) this.chosen.add(to);
    }
    this.explore(names.library.root);
  }

  /** Alternatives, of which the first that holds is to be used. */
  to(target: Target, onlyWhenChosen: boolean = false): readonly Route[] {
    if (!this.plain.has(target) && !this.guarded.has(target)) {
      const container = "kind" in target ? target.container : target;
      this.explore(ownersOf(container)[0]?.container ?? container);
    }
    const plain = this.plain.get(target);
    const guarded = this.guarded.get(target) ?? [];
    if (plain && !(onlyWhenChosen && guarded.length > 0)) return [plain];
    return guarded.some(isPublic) ? guarded.filter(isPublic) : guarded;
  }

  /** Whether something that is public in its own right is also a branch of a choice. */
  isAlsoChosen(target: Target): boolean {
    return this.plain.has(target) && this.guarded.has(target);
  }

  /** The types and functions that a container's declarations name. */
  private exits(container: Container): readonly Exit[] {
    return remember(this.knownExits, container, () => {
      const own: Exit[] = [];
      const named: Exit[] = [];
      for (const step of container.declarations.values()) {
        own.push({ to: step, step, guards: [] });
        for (const value of step.kind === "constant" ? this.names.of(step) : []) {
          if (value.kind === "function") named.push({ to: value.declaration, step, guards: value.guards });
          else if (value.kind === "type" && !value.wrapped)
            named.push({ to: value.container, step, guards: value.guards });
        }
      }
      return own.concat(named);
    });
  }

  private explore(file: Container): void {
    const isRoot = file === this.names.library.root;
    const waiting: [Target, Route][] = [[file, { file, steps: [], guards: [] }]];
    const behindPrivate: [Target, Route][] = [];
    const behindChoice: [Target, Route][] = [];

    const settle = (
      queue: [Target, Route][],
      accept: (target: Target, route: Route) => boolean,
      queueFor: (route: Route) => [Target, Route][],
    ): void => {
      for (const [target, route] of queue) {
        if (!accept(target, route) || "kind" in target) continue;
        for (const { to: next, step, guards } of this.exits(target)) {
          const isOwn = next === step || (!("kind" in next) && next.owner === step);
          // Past a choice, a way back into the rest of the library is no new way.
          if (guards.length === 0 && this.plain.has(next) && (route.guards.length === 0 || !isOwn)) continue;
          const longer = {
            file,
            steps: route.steps.concat(step),
            guards: guards.length > 0 ? route.guards.concat(guards) : route.guards,
          };
          queueFor(longer).push([next, longer]);
        }
      }
    };
    const acceptPlain = (target: Target, route: Route): boolean => {
      if (this.plain.has(target) || (this.chosen.has(target) && !isPublic(route) && isRoot)) return false;
      this.plain.set(target, route);
      return true;
    };
    const acceptGuarded = (target: Target, route: Route): boolean => {
      const known = this.guarded.get(target) ?? [];
      const isCovered = known.some(
        (other) => implies(route.guards, other.guards) && (isPublic(other) || !isPublic(route)),
      );
      if (isCovered || known.length === maxGuardedRoutes) return false;
      append(this.guarded, target, route);
      return true;
    };

    const queueFor = (route: Route): [Target, Route][] =>
      route.guards.length > 0 ? behindChoice : isPublic(route) ? waiting : behindPrivate;
    settle(waiting, acceptPlain, queueFor);
    settle(behindPrivate, acceptPlain, queueFor);
    settle(behindChoice, acceptGuarded, queueFor);
  }
}
