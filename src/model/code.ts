import { remember } from "../base/collections.js";
import type { Binding, Container, Declaration, Field, Fn } from "../syntax/tree.js";
import type { Names } from "./names.js";
import { isComptimeOnly, Scanner } from "./scanner.js";
import type { Use } from "./uses.js";

export type Piece =
  /** A function's signature, a field's or variable's type, or what stands before a container's brace. */
  | "heading"
  /** All of a function or constant, or a field's default. */
  | "whole"
  | "whole at comptime";

/** What each piece of the source uses. A piece is scanned once, and only if it is asked about. */
export class Code {
  private readonly scanned: Record<Piece, Map<object, readonly Use[]>> = {
    heading: new Map(),
    whole: new Map(),
    "whole at comptime": new Map(),
  };

  constructor(readonly names: Names) {}

  uses(subject: Declaration | Field | Container, piece: Piece): readonly Use[] {
    return remember(this.scanned[piece], subject, () => {
      const scanner = new Scanner(this.names, "kind" in subject ? subject.container : subject);
      if (!("kind" in subject)) scanHeader(scanner, subject);
      else if (subject.kind === "function") scanFunction(scanner, subject, piece);
      else if (subject.kind === "field") this.scanField(scanner, subject, piece);
      else if (subject.kind === "constant") scanConstant(scanner, subject);
      else scanVariable(scanner, subject);
      return scanner.uses;
    });
  }

  private scanField(scanner: Scanner, field: Field, piece: Piece): void {
    if (piece !== "heading") {
      if (field.value) scanner.code(field.value, { isComptime: true, expected: this.names.of(field) });
    } else if (field.type) {
      scanner.sizedType(field.type);
      scanner.code(
        { first: field.type.end, end: field.value?.first ?? field.span.end },
        { isComptime: true },
      );
    }
  }
}

function scanHeader(scanner: Scanner, { tokens, span, body }: Container): void {
  const paren = tokens.find({ first: span.first, end: body.first - 1 }, "(");
  if (paren < body.first - 1) scanner.code(tokens.inside(paren), { isComptime: true });
}

function scanFunction(
  scanner: Scanner,
  { container: { tokens }, nameToken, parameters, result, body }: Fn,
  piece: Piece,
): void {
  scanner.signature(parameters, result);
  const attributes = { first: tokens.skip(nameToken + 1), end: result.first };
  const first = piece === "heading" ? tokens.find(attributes, "callconv") : attributes.first;
  scanner.code({ first, end: attributes.end }, { isComptime: true });
  if (body && piece !== "heading")
    scanner.code(body, { isComptime: piece === "whole at comptime" || isComptimeOnly(tokens, result) });
}

/** Nested containers have nodes of their own, so they are stepped over. */
function scanConstant(scanner: Scanner, { type, value, branches, containers, nameToken }: Binding): void {
  if (!value) return;
  const expected = type && scanner.sizedType(type);
  scanner.around(branches, { first: type?.end ?? nameToken + 1, end: value.end });
  for (const branch of branches) {
    if (!containers.has(branch.first))
      scanner.code(branch, { isComptime: true, expected, alias: type ? undefined : branch });
  }
}

function scanVariable(scanner: Scanner, { type, value }: Binding): void {
  if (type) scanner.code(type, { isComptime: true });
  else if (value) scanner.code(value, { isComptime: false });
}
