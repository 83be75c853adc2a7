// A quick test on tokens, which spares `addresses.ts` from parsing most bodies. Most only call functions and
// read constants, and take no address. `memory/traits.ts` has a second test that must be true wherever this
// one is.
import type { Mention } from "../../syntax/file.js";
import type { Binding, Container, Declaration, Field, Member } from "../../syntax/tree.js";
import type { Resolver } from "../resolve/resolver.js";
import { declarationSeenFrom } from "../resolve/scopes.js";
import { partOf } from "../resolve/values.js";

/** The declarations that have an address, by name. */
export type Addressable = ReadonlyMap<string, readonly Declaration[]>;

export function mayTakeAddress(resolver: Resolver, addressable: Addressable, member: Member): boolean {
  const { container } = member;
  const text = container.file.text(member);
  if (text.includes("@fieldParentPtr")) return true;

  // With a local `T`, `T.area` can be a function only after `const T = Square;`, `@import` or `@This`.
  let hasLocalType = text.includes("@import");
  const hasThis = text.includes("@This");
  return container.file.hasMention(member, (mention) => {
    const { names, before, after } = mention;
    const isAddress = (part: Declaration | Field): boolean => {
      if (part.kind !== "constant") return part.kind === "function";
      if (holdsAddress(part) || (before === "&" && addressable.get(part.name)?.includes(part))) return true;
      const values = resolver.of(part);
      hasLocalType ||= before === "=" && after === ";" && values.some(({ kind }) => kind === "type");
      return values.some(({ kind }) => kind === "function");
    };
    const parts = partsNamedBy(resolver, mention, container);
    if (parts) return parts.some(isAddress);

    // Without parsing, the `x` of `x.name` is unknown: in `&T.vtable` it may be a parameter. Go by the last
    // name.
    const isCompared = before === "==" || before === "!=" || after === "==" || after === "!=";
    if (!hasLocalType && !hasThis && before !== "&" && !isCompared) return false;
    return (addressable.get(names.at(-1) ?? "") ?? []).some((each) => {
      const isSameFile = each.container.file === container.file;
      if (!isSameFile && !each.isPublic) return false;
      if (each.kind === "function") return hasLocalType || (hasThis && isSameFile);
      return before === "&" || (isCompared && holdsAddress(each));
    });
  });
}

/**
 * The declarations and fields that a mention may name. Undefined if the part before the last dot is unknown.
 */
function partsNamedBy(
  resolver: Resolver,
  { names, before }: Mention,
  scope: Container,
): readonly (Declaration | Field)[] | undefined {
  if (before === ".") return undefined;
  const head = declarationSeenFrom(scope, names[0] ?? "");
  if (names.length === 1) return head ? [head] : [];
  if (!head) return undefined;
  const objects = names.slice(1, -1).reduce((found, name) => resolver.member(found, name), resolver.of(head));
  if (objects.length === 0) return undefined;
  return objects.map((object) => partOf(object, names.at(-1) ?? "")).filter((part) => part !== undefined);
}

export function holdsAddress({ value }: Binding): boolean {
  return value?.kind === "unary" && value.operator === "&";
}
