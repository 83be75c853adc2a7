// The plan's view of the library's code: what each declaration, field or container uses. A part is analysed
// the first time that it is asked about, and the answer is kept for every later plan.
import { remember } from "../../base/collections.js";
import { type Container, type Declaration, type Field, isContainer } from "../../syntax/tree.js";
import type { Resolver } from "../resolve/resolver.js";
import { type Addresses, findAddresses } from "./addresses.js";
import { UseFinder } from "./finder.js";
import { findRootOptions, type RootOption } from "./root-options.js";
import type { Use } from "./use.js";

/** How much of a declaration, field or container to analyse. */
export type Extent =
  /** A function's signature, a field's or variable's type, or what stands before a container's brace. */
  | "declared type"
  /** All of a function or constant, or a field's default. */
  | "definition"
  | "definition at comptime";

export class Code {
  private readonly known: Record<Extent, Map<object, readonly Use[]>> = {
    "declared type": new Map(),
    definition: new Map(),
    "definition at comptime": new Map(),
  };

  /** The functions whose body a plan has copied, or has tried to. */
  readonly copiedBodies = new Set<Declaration>();
  private foundAddresses: Addresses | undefined;
  private foundRootOptions: ReadonlyMap<string, RootOption> | undefined;

  constructor(readonly resolver: Resolver) {}

  get addresses(): Addresses {
    return (this.foundAddresses ??= findAddresses(this.resolver));
  }

  get rootOptions(): ReadonlyMap<string, RootOption> {
    return (this.foundRootOptions ??= findRootOptions(this.resolver));
  }

  uses(subject: Declaration | Field | Container, extent: Extent): readonly Use[] {
    return remember(this.known[extent], subject, () => {
      const finder = new UseFinder(this.resolver);
      find(finder, subject, extent);
      return finder.uses;
    });
  }
}

function find(finder: UseFinder, subject: Declaration | Field | Container, extent: Extent): void {
  if (isContainer(subject)) {
    if (subject.literal?.kind === "container") finder.visit(subject.literal.argument, true);
  } else if (subject.kind === "function") {
    if (extent !== "declared type") return finder.function(subject, extent === "definition at comptime");
    finder.signature({
      ...subject,
      attributes: subject.attributes.filter(({ keyword }) => keyword === "callconv"),
    });
  } else if (subject.kind === "variable") {
    finder.visit(subject.type ?? subject.value, subject.type !== undefined);
  } else if (subject.kind === "field") {
    if (extent === "declared type") finder.declaredType(subject);
    else finder.visit(subject.value, true);
  } else {
    finder.declaredType(subject);
    finder.conditions(subject);
    // Skip a branch that declares a container: the plan asks about the container separately.
    for (const { value, container } of subject.branches)
      if (!container) finder.visit(value, true, subject.type ? undefined : "alias");
  }
}
