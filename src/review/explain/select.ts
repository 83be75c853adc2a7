// Finds the declarations that the NAME of `explain lib.zig NAME` means.
import { placeIn } from "../../model/markers/symbols.js";
import type { Plan } from "../../model/plan/plan.js";
import { partOf, typeValue } from "../../model/resolve/values.js";
import type { Container, Declaration } from "../../syntax/tree.js";

/** The declarations of a container and of those nested in it, in the order of the source. */
function declarationsIn(container: Container): Declaration[] {
  return [...container.declarations.values()].flatMap(withNested);
}

function withNested(declaration: Declaration): Declaration[] {
  const nested = declaration.kind === "constant" ? declaration.containers : [];
  return [declaration, ...nested.flatMap(declarationsIn)];
}

/**
 * `name` may be a file, a path as a consumer writes it, or the end of a declaration's own path. Without a
 * name, every declaration is selected.
 */
export function select(plan: Plan, name: string | undefined): Declaration[] {
  const { files, root } = plan.library;
  const file = name === undefined ? undefined : files.get(name);
  const all = (file ? [file] : [...files.values()]).flatMap(declarationsIn);
  if (file || name === undefined) return all;

  const found = new Set(
    all.filter((declaration) => {
      const place = placeIn(plan.library, declaration);
      return (
        declaration.name === name ||
        place === name ||
        place.endsWith(`.${name}`) ||
        place.endsWith(`:${name}`)
      );
    }),
  );
  let values = typeValue(root);
  let parts: Declaration[] = [];
  for (const step of name.split(".")) {
    parts = values.flatMap((value) => partOf(value, step) ?? []).filter((part) => part.kind !== "field");
    values = parts.flatMap((part) => plan.code.resolver.of(part));
  }
  for (const part of parts) found.add(part);
  const selected = new Set([...found].flatMap(withNested));
  // An alias is explained together with what it stands for.
  for (const value of values) {
    if (value.kind === "function") selected.add(value.declaration);
    if (value.kind !== "type" || value.wrapped) continue;
    const { owner } = value.container;
    for (const each of owner ? withNested(owner) : declarationsIn(value.container)) selected.add(each);
  }
  return all.filter((declaration) => selected.has(declaration));
}
