// Finds where a library names a function that it expects from C: an `extern fn`, or a member of `std.c`. Code
// that calls one compiles even if the target lacks the function, and fails only when it is linked.
import type { Access } from "../../syntax/expressions.js";
import { type Declaration, type Fn, hasMarker } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import type { Resolver } from "../resolve/resolver.js";
import type { Values } from "../resolve/values.js";

export interface CFunctionUse {
  readonly name: string;
  /** The library's `extern fn`, or the access to `std.c`. The access may also name a type or a constant. */
  readonly node: Fn | Access;
  readonly isOwn: boolean;
  readonly holder: Declaration;
}

export function cFunctionUses(resolver: Resolver): CFunctionUse[] {
  const mention = mentionOfC(namesOfLibc(resolver));
  return resolver.library.containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((holder) => holder.kind === "function" || holder.containers.length === 0)
    .filter((holder) => !hasMarker(holder, "offer") || (holder.kind === "function" && holder.body))
    .filter((holder) => mention.test(holder.container.file.text(holder)))
    .flatMap((holder) =>
      nodesIn(holder).flatMap((node): CFunctionUse[] => {
        if (node.kind === "function" && !node.body && isFromLibc(node))
          return [{ name: node.name, node, isOwn: true, holder }];
        const isMember = node.kind === "access" && node.object && isLibc(resolver.of(node.object));
        return isMember ? [{ name: node.name.text, node, isOwn: false, holder }] : [];
      }),
    );
}

/** The constants that are other names for `std.c`. */
export function namesOfLibc(resolver: Resolver): string[] {
  return resolver.library.containers
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter((each) => each.kind === "constant" && each.containers.length === 0 && isLibc(resolver.of(each)))
    .map(({ name }) => name);
}

/** A quick test before parsing. It matches the text of all code that names a C function, and little else. */
export function mentionOfC(aliases: readonly string[]): RegExp {
  const names = [...new Set(aliases)].map((name) => String.raw`|(?<!\w)${name.replace(/\W/g, "\\$&")}(?!\w)`);
  return new RegExp(
    String.raw`\bextern\s*("c"\s*)?fn\b|(\bstd|"std"\))\s*\.\s*c\b|[\w)]\s*\.\s*system\b${names.join("")}`,
  );
}

/** With libc, `std.posix.system` is `std.c`. */
function isLibc(values: Values): boolean {
  return values.some(
    (value) =>
      value.kind === "foreign" &&
      value.origin?.module === "std" &&
      /^(c|posix\.system)$/.test(value.origin.names.join(".")),
  );
}

function isFromLibc(declaration: Fn): boolean {
  const heading = declaration.container.file.text({
    start: declaration.start,
    end: declaration.nameRange.start,
  });
  return /\bextern\s*("c"\s*)?fn\b/.test(heading);
}
