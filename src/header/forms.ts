// Decides which Zig types ISO C can declare with the same layout. A function that needs any other type by value is
// left out of the header.
import type { Aggregate, Signature, Type } from "./types.js";

export const scalars: ReadonlyMap<string, string> = new Map([
  ...[8, 16, 32, 64].flatMap((bits): [string, string][] => [
    [`i${bits}`, `int${bits}_t`],
    [`u${bits}`, `uint${bits}_t`],
  ]),
  ...Object.entries({
    void: "void",
    anyopaque: "void",
    noreturn: "void",
    bool: "bool",
    usize: "size_t",
    isize: "ptrdiff_t",
    f32: "float",
    f64: "double",
    c_char: "char",
    c_short: "short",
    c_ushort: "unsigned short",
    c_int: "int",
    c_uint: "unsigned int",
    c_long: "long",
    c_ulong: "unsigned long",
    c_longlong: "long long",
    c_ulonglong: "unsigned long long",
    c_longdouble: "long double",
  }),
]);

/** What keeps C from holding a value of this type, if anything does. */
export function obstacleIn(type: Type, enclosing: readonly Type[] = []): string | undefined {
  if (enclosing.includes(type)) return undefined;
  const firstIn = (parts: readonly Type[]): string | undefined =>
    parts.map((part) => obstacleIn(part, [...enclosing, type])).find(Boolean);
  switch (type.kind) {
    case "scalar":
      return scalars.has(type.zigName) ? undefined : `\`${type.zigName}\``;
    case "pointer":
      // Any other pointer can be declared as one to a handle, or to `void`.
      return type.child.kind === "function" || type.child.kind === "zig-function"
        ? firstIn([type.child])
        : undefined;
    case "array":
      return type.length === 0 ? "an empty array" : firstIn([type.child]);
    case "function":
      return type.isVariadic && type.parameters.length === 0
        ? "a function with only `...`"
        : firstIn(typesIn(type));
    case "enum":
    case "packed":
      return firstIn([type.integer]);
    case "struct":
    case "union":
      return hasCLayout(type)
        ? firstIn(type.fields.map((field) => field.type))
        : `the layout of \`${type.zigName}\``;
    default:
      return type.description;
  }
}

export function typesIn({ parameters, result }: Signature): Type[] {
  return [...parameters, result];
}

/** The `#pragma pack` value that a type needs. Undefined unless a field is aligned less than its type. */
export function packingOf({ fields, alignment }: Aggregate): number | undefined {
  return fields.some((field) => field.alignment < field.naturalAlignment) ? alignment : undefined;
}

/** Whether C, given `alignas` and `#pragma pack`, puts each field where Zig did. */
function hasCLayout(type: Aggregate): boolean {
  const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;
  let [end, widest] = [0, 1];
  for (const field of type.fields) {
    const alignment = Math.min(
      Math.max(field.alignment, field.naturalAlignment),
      packingOf(type) ?? Infinity,
    );
    if (field.offset !== (type.kind === "struct" ? roundUp(end, alignment) : 0)) return false;
    end = Math.max(end, field.offset + field.size);
    widest = Math.max(widest, alignment);
  }
  return end > 0 && widest === type.alignment && roundUp(end, widest) === type.size;
}
