// The answers that the resolver gives, and the operations on them.
import { flatMap } from "../../base/collections.js";
import type { Binding, Container, Declaration, Field, Fn } from "../../syntax/tree.js";

/** The condition that a constant, whose value `if` or `switch` chooses, takes one particular branch. */
export interface Guard {
  readonly choice: Binding;
  readonly branch: number;
}

/**
 * One thing that an expression may evaluate to, as far as the text says. An optional, pointer or slice of a
 * type counts as that type, since it leads to the same members.
 */
export type Value =
  | {
      readonly kind: "type";
      readonly container: Container;
      readonly guards: readonly Guard[];
      readonly wrapped?: "pointer" | "other";
    }
  | { readonly kind: "instance"; readonly container: Container }
  | { readonly kind: "function"; readonly declaration: Fn; readonly guards: readonly Guard[] }
  /** Anything that the library does not declare by name, such as a primitive or a type of `std`. */
  | { readonly kind: "foreign"; readonly guards: readonly Guard[]; readonly origin?: ModulePath };

/**
 * For `std.mem.eql`, the module is `std` and the names are `mem` and `eql`. For a Zig file that was not read,
 * the module is the empty string.
 */
export interface ModulePath {
  readonly module: string;
  readonly names: readonly string[];
}

/** An expression has several values if an `if` or `switch` chooses, and none if the text does not tell. */
export type Values = readonly Value[];

export const unknown: Values = [];
export const foreign: Values = [{ kind: "foreign", guards: [] }];

export function typeValue(container: Container): Values {
  return [{ kind: "type", container, guards: [] }];
}

export function instancesOf(types: Values): Values {
  return flatMap(types, (type): Values => {
    if (type.kind === "type") return [{ kind: "instance", container: type.container }];
    return type.kind === "foreign" ? foreign : unknown;
  });
}

export function typesOf(instances: Values): Values {
  return flatMap(instances, (value) => (value.kind === "instance" ? typeValue(value.container) : [value]));
}

/** The declaration or field that `.name` is on a type or an instance. */
export function partOf(value: Value, name: string): Declaration | Field | undefined {
  if (value.kind !== "type" && value.kind !== "instance") return undefined;
  return value.container.declarations.get(name) ?? value.container.fields.get(name);
}

export function guarded(values: Values, guards: readonly Guard[]): Values {
  if (guards.length === 0) return values;
  return values.map((value) =>
    "guards" in value ? { ...value, guards: [...guards, ...value.guards] } : value,
  );
}
