// The types of the exact symbols as the compiler describes them, and the parser for that description.
// `runtime/probe/c_header.zig` writes it.
import type { Report } from "../toolchain/messages.js";

export interface Signature {
  readonly result: Type;
  readonly parameters: readonly Type[];
  readonly isVariadic: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  readonly size: number;
  readonly alignment: number;
  /** The alignment that it would have without `align(n)`. */
  readonly naturalAlignment: number;
}

type Shape =
  | { readonly kind: "scalar" }
  | {
      readonly kind: "pointer";
      readonly child: Type;
      readonly isConst: boolean;
      readonly isVolatile: boolean;
      readonly isText: boolean;
    }
  | { readonly kind: "array"; readonly child: Type; readonly length: number }
  | ({ readonly kind: "function" } & Signature)
  | {
      readonly kind: "enum";
      readonly integer: Type;
      readonly tags: readonly { name: string; value: bigint }[];
    }
  | {
      readonly kind: "packed";
      readonly integer: Type;
      readonly bits: readonly { name: string; first: number; width: number }[];
    }
  | {
      readonly kind: "struct" | "union";
      readonly size: number;
      readonly alignment: number;
      readonly fields: readonly Field[];
    }
  /** C has none of these by value. It can point to a `handle` by name, and to an `other` as `void`. */
  | { readonly kind: "handle" | "other" | "zig-function"; readonly description: string };

/** Types may point at each other in a cycle. Each is one object. */
export type Type = Shape & { readonly zigName: string };
export type Aggregate = Extract<Type, { kind: "struct" | "union" }>;

/** Each function and constant is known by its place in the list that the probe was given. */
export interface Description {
  readonly signatures: ReadonlyMap<number, Signature>;
  /** The part of a signature that has no C form, and what it is. */
  readonly unfit: ReadonlyMap<number, readonly string[]>;
  readonly constants: ReadonlyMap<number, Type>;
}

export function readDescription(reports: readonly Report[]): Description {
  const answers = <Value>(kind: string, read: (words: readonly string[]) => Value): Map<number, Value> =>
    new Map(reports.filter((each) => each.kind === kind).map(({ subject, words }) => [subject, read(words)]));
  // The objects exist first, so that they can refer to each other.
  const types = answers("c-type", ([zigName]) => ({ zigName }));
  const typeAt = (word: string | undefined): Type => types.get(Number(word)) as Type;
  for (const [id, shape] of answers("c-type", (words) => readShape(words.slice(1), typeAt)))
    Object.assign(typeAt(String(id)), shape);
  return {
    signatures: answers("c-function", (words) => readSignature(words, typeAt)),
    unfit: answers("c-unfit", (words) => words),
    constants: answers("c-constant", ([type]) => typeAt(type)),
  };
}

type TypeAt = (word: string | undefined) => Type;

function readSignature([variadic, result, ...parameters]: readonly string[], typeAt: TypeAt): Signature {
  return { isVariadic: variadic === "1", result: typeAt(result), parameters: parameters.map(typeAt) };
}

function readShape([kind, ...words]: readonly string[], typeAt: TypeAt): Shape {
  const [first = "", ...rest] = words;
  switch (kind) {
    case "scalar":
      return { kind };
    case "pointer": {
      const [isConst = false, isVolatile = false, isText = false] = rest.map((flag) => flag === "1");
      return { kind, child: typeAt(first), isConst, isVolatile, isText };
    }
    case "array":
      return { kind, child: typeAt(first), length: Number(rest[0]) };
    case "function":
      return { kind, ...readSignature(words, typeAt) };
    case "enum": {
      const tags = rows(rest, 2).map(([name = "", value = ""]) => ({ name, value: BigInt(value) }));
      return { kind, integer: typeAt(first), tags };
    }
    case "packed": {
      const bits = rows(rest, 3).map(([name = "", bit, width]) => ({
        name,
        first: Number(bit),
        width: Number(width),
      }));
      return { kind, integer: typeAt(first), bits };
    }
    case "struct":
    case "union": {
      const fields = rows(rest.slice(1), 6).map(([name = "", type, ...numbers]): Field => {
        const [offset = 0, size = 0, alignment = 1, naturalAlignment = 1] = numbers.map(Number);
        return { name, type: typeAt(type), offset, size, alignment, naturalAlignment };
      });
      return { kind, size: Number(first), alignment: Number(rest[0]), fields };
    }
    default:
      return { kind: kind === "handle" || kind === "zig-function" ? kind : "other", description: first };
  }
}

function rows(words: readonly string[], width: number): string[][] {
  return Array.from({ length: words.length / width }, (_, row) =>
    words.slice(row * width, (row + 1) * width),
  );
}
