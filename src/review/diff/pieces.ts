// Splits declarations into the pieces that are compared one by one.
import type { Block, Node } from "../../syntax/expressions.js";
import { type Container, type Field, type Fn, isContainer } from "../../syntax/tree.js";
import { type Api, holderOf, type Subject } from "./api.js";

/** A run of nodes. A string stands for a word that has no node, such as `comptime`. */
export type Piece = readonly (Node | string)[];

export function pieceOf(node: Node | undefined): Piece {
  return node ? [node] : [];
}

export function parametersOf({ parameters }: Pick<Fn, "parameters">): Piece[] {
  return parameters.map(({ type, isComptime }) => (isComptime ? ["comptime", type] : [type]));
}

export function parameterNames({ parameters }: Pick<Fn, "parameters">): string[] {
  return parameters.map(({ name }) => name?.text ?? "_");
}

/** The code that consumers compile. A wrapper has none, unless it also runs at compile time. */
export function carriedBody(api: Api, declaration: Fn): Block | undefined {
  const wrapper = api.wrappers.get(declaration);
  return wrapper ? wrapper.comptimeBody : declaration.body?.block();
}

/** What stands before the brace, such as `packed struct(u8)`. */
export function headingOf({ file, literal, body }: Container): Piece {
  if (literal?.kind !== "container") return ["struct"];
  const { argument } = literal;
  return [
    ...file.wordsIn({ start: literal.start, end: argument?.start ?? body.start - 1 }),
    ...pieceOf(argument),
  ];
}

/** A field's type, with its `comptime` and `align`. */
export function typeOf({ isComptime, type, attributes }: Field): Piece {
  return [...(isComptime ? ["comptime"] : []), type ?? "void", ...attributes];
}

/** In an enum or a union, what follows `=` is a tag's number, and not a default value. */
export function hasTags({ keyword }: Container): boolean {
  return keyword === "enum" || keyword === "union";
}

/**
 * The pieces that a declaration's meaning depends on, by label. For a container, they are what its
 * fingerprint covers.
 */
export function piecesOf(api: Api, subject: Subject): Map<string, Piece> {
  if (isContainer(subject)) return layoutOf(subject);
  if (subject.kind !== "function")
    return new Map([
      ["type", pieceOf(subject.type)],
      ["value", pieceOf(subject.value)],
    ]);
  return new Map([
    ...parametersOf(subject).map((piece, index) => [String(index), piece] as const),
    ["result", [subject.result]],
    ["attributes", subject.attributes],
    ["symbol", [api.wrappers.get(subject)?.symbol ?? ""]],
    ["body", pieceOf(carriedBody(api, subject))],
  ]);
}

function layoutOf(container: Container): Map<string, Piece> {
  const pieces = new Map([["heading", headingOf(container)]]);
  const name = holderOf(container)?.name ?? container.file.path.replace(/\.zig$/, "");
  const path = container.declarations.get("apigen_opaque");
  if (container.keyword === "opaque")
    pieces.set("path", path?.kind === "constant" ? pieceOf(path.value) : [name]);
  // The runtime treats a struct whose name ends in "vtable" as a vtable, whatever its fields.
  if (name.toLowerCase().endsWith("vtable")) pieces.set("vtable", []);
  for (const field of container.fields.values()) {
    pieces.set(`.${field.name}`, typeOf(field));
    if (hasTags(container)) pieces.set(`=${field.name}`, pieceOf(field.value));
  }
  return pieces;
}
