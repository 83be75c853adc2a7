import { remember } from "../../base/collections.js";
import type { Container, Declaration, Field } from "../../syntax/tree.js";
import type { Resolver } from "../resolve/resolver.js";
import { UseFinder } from "./finder.js";
import type { Use } from "./use.js";

export type Piece =
  /** A function's signature, a field's or variable's type, or what stands before a container's brace. */
  | "heading"
  /** All of a function or constant, or a field's default. */
  | "whole"
  | "whole at comptime";

/** What each piece of the source uses. A piece is read once, and only if it is asked about. */
export class Code {
  private readonly known: Record<Piece, Map<object, readonly Use[]>> = {
    heading: new Map(),
    whole: new Map(),
    "whole at comptime": new Map(),
  };

  constructor(readonly names: Resolver) {}

  uses(subject: Declaration | Field | Container, piece: Piece): readonly Use[] {
    return remember(this.known[piece], subject, () => {
      const finder = new UseFinder(this.names);
      find(finder, subject, piece);
      return finder.uses;
    });
  }
}

function find(finder: UseFinder, subject: Declaration | Field | Container, piece: Piece): void {
  if (!("kind" in subject)) {
    if (subject.literal?.kind === "container") finder.visit(subject.literal.argument, true);
  } else if (subject.kind === "function") {
    if (piece !== "heading") return finder.function(subject, piece === "whole at comptime");
    finder.signature({
      ...subject,
      attributes: subject.attributes.filter(({ keyword }) => keyword === "callconv"),
    });
  } else if (subject.kind === "variable") {
    finder.visit(subject.type ?? subject.value, subject.type !== undefined);
  } else if (subject.kind === "field") {
    if (piece === "heading") finder.heading(subject);
    else finder.visit(subject.value, true);
  } else {
    finder.heading(subject);
    finder.conditions(subject);
    // A container that the constant names is asked about on its own.
    for (const { value, container } of subject.branches)
      if (!container) finder.visit(value, true, subject.type ? undefined : "alias");
  }
}
