import { targetOf } from "../model/load/imports.js";
import type { Plan } from "../model/plan/plan.js";
import type { Use } from "../model/uses/use.js";
import type { File, ImportCall } from "../syntax/file.js";
import { isNamed } from "../syntax/queries.js";
import type { Range } from "../syntax/source.js";
import type { BlockMember, Container } from "../syntax/tree.js";
import { contains } from "../syntax/walk.js";
import { type Edit, insert, replace, surround } from "./edits.js";

/** A file is always a struct, so an opaque file's type is a declaration in it, by this name. */
export type OpaqueFileName = (file: Container) => string;

/** The changes that source needs to be valid, and to mean the same, in the API. */
export function rewrites(
  plan: Plan,
  file: File,
  range: Range,
  uses: readonly Use[],
  opaqueName: OpaqueFileName,
): Edit[] {
  const edits = markerEdits(file, range);
  // A body that also runs at compile time has each use twice.
  const seen = new Set<number>();
  const isNew = ({ at }: Use): boolean => contains(range, at.start) && seen.size < seen.add(at.start).size;
  for (const use of uses) {
    if (use.kind === "test" && isNew(use)) edits.push(withoutTest(use.test));
    else if (use.kind === "field" && plan.facts.sealed.has(use.field) && isNew(use))
      edits.push(...throughSeal(plan, use));
    else if (use.kind === "import" && isNew(use)) {
      const call = file.importAt(use.node.start);
      if (call?.builtin.text === "@importApi") edits.push(replace(call.builtin, "@import"));
      edits.push(...directImport(file, call));
      const imported = use.target?.kind === "zig" ? plan.library.files.get(use.target.path) : undefined;
      if (imported && plan.offers.opaqueTypes.has(imported))
        edits.push(insert(use.node.end, `.${opaqueName(imported)}`));
    }
  }
  return edits;
}

/** A copy lies in a folder of another name, so an import cannot go out of it and back in. */
export function directImport(file: File, call: ImportCall | undefined): Edit[] {
  const target = targetOf(file, call);
  return call?.path && target && target.kind !== "module" && target.direct
    ? [replace(call.path, target.direct)]
    : [];
}

function markerEdits(file: File, range: Range): Edit[] {
  const { text } = file.source;
  return file.markersIn(range).flatMap(({ form, word, offset }): Edit[] => {
    if (form === "keyword") return [replace({ start: word.start, end: file.gapAt(word.end).end }, "pub ")];
    const lineStart = text.lastIndexOf("\n", offset);
    const isAlone = offset > range.start && lineStart >= file.gapAt(offset).start;
    return isAlone ? [replace({ start: lineStart, end: text.indexOf("\n", offset) }, "")] : [];
  });
}

/** A test goes with the lines above it, or with those below it if it is the first of several members. */
function withoutTest(test: BlockMember): Edit {
  const { file, members } = test.container;
  if (members[0] === test && members.length > 1) {
    const spaces = file.text(file.gapAt(test.end)).search(/\S|$/);
    return replace({ start: test.start, end: test.end + spaces }, "");
  }
  const gap = file.gapAt(test.start);
  return replace({ start: gap.start + Math.max(file.text(gap).indexOf("\n"), 0), end: test.end }, "");
}

/** Kept code reads and writes a sealed field through its accessors. */
function throughSeal(plan: Plan, { field, value, isAddressed, at }: Use & { kind: "field" }): Edit[] {
  if (value) return isNamed(value, "undefined") ? [] : surround(value, ".init(", ")");
  if (plan.facts.sealed.get(field)?.isStream) return [insert(at.end, isAddressed ? ".ptr().*" : ".ptr()")];
  // The address of a copy would be no use. Left as it is, it gets the compiler's error.
  return isAddressed ? [] : [insert(at.end, ".get()")];
}
