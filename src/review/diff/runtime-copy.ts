// Reads the library's name, the wire version and the known errors out of the runtime that an API carries.
import { bundleFile } from "../../emit/runtime-bundle.js";
import type { Expression } from "../../syntax/expressions.js";
import { spellName } from "../../syntax/literals.js";
import { stringOf, textOf } from "../../syntax/queries.js";
import { type Container, containersIn } from "../../syntax/tree.js";

/** What the copy of the runtime in an API says. */
export interface RuntimeCopy {
  readonly libraryName: string | undefined;
  readonly wireVersion: string | undefined;
  /** The errors that keep their name when they cross as `anyerror`: single names, and error sets of `std`. */
  readonly errors: readonly string[];
  /** Whether `errors` has every name in the library's source. */
  readonly listsErrorsOfBodies: boolean;
  /** The text of each of the runtime's files, except `library.zig`, which describes the library. */
  readonly code: ReadonlyMap<string, string>;
}

export function readRuntimeCopy(
  texts: ReadonlyMap<string, string>,
  treeOf: (path: string) => Container | undefined,
): RuntimeCopy {
  const library = treeOf("library.zig");
  const errors = valueOf(library, "Errors");
  const bundle = treeOf(bundleFile);
  const parts = [...(bundle?.declarations.values() ?? [])];
  const code = new Map(bundle ? parts.map((part) => [part.name, textOf(part)]) : texts);
  code.delete("library.zig");
  const versions = bundle
    ? containersIn(bundle).map((part) => valueOf(part, "wire_version"))
    : [...texts].map(([path, text]) =>
        text.includes("wire_version") ? valueOf(treeOf(path), "wire_version") : undefined,
      );
  const version = versions.find((value) => value?.kind === "literal");
  return {
    libraryName: stringOf(valueOf(library, "name")),
    wireVersion: version && textOf(version),
    errors: errors ? errorsIn(errors) : [],
    listsErrorsOfBodies: valueOf(library, "like_builds") !== undefined,
    code,
  };
}

function valueOf(file: Container | undefined, name: string): Expression | undefined {
  const constant = file?.declarations.get(name);
  return constant?.kind === "constant" ? constant.value : undefined;
}

function errorsIn(set: Expression): string[] {
  if (set.kind === "operation") return set.operands.flatMap(errorsIn);
  return set.kind === "error set" ? set.names.map(({ text }) => spellName(text)) : [textOf(set)];
}
