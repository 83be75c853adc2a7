// The edits that copied code needs to be valid in the API, and to mean the same there. Markers and tests are removed,
// a variable becomes a call of its accessor, and imports are redirected.
import { posix } from "node:path";
import { targetOf } from "../model/load/imports.js";
import { moduleOf } from "../model/load/library.js";
import { libraryImport } from "../model/load/modules.js";
import type { Plan } from "../model/plan/plan.js";
import { usageOf } from "../model/plan/sealed-uses.js";
import { canGoThroughAccessor, type Use } from "../model/uses/use.js";
import type { File, ImportCall } from "../syntax/file.js";
import { quote, spellName } from "../syntax/literals.js";
import type { Range } from "../syntax/source.js";
import type { BlockMember, Container } from "../syntax/tree.js";
import { contains } from "../syntax/walk.js";
import { type Edit, indent, indentRest, insert, replace, rewrite } from "./edits.js";
import { unavailableEdits } from "./unavailable.js";

/**
 * A Zig file is always a struct, so a file that is marked opaque declares its opaque type inside. This gives the
 * type's name.
 */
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
  edits.push(...unavailableEdits(uses.filter((use) => use.kind === "unavailable").filter(isNew)));
  for (const use of uses) {
    if (use.kind === "test" && isNew(use)) edits.push(withoutTest(use.test));
    else if (
      use.kind === "declaration" &&
      use.target.kind === "variable" &&
      canGoThroughAccessor(use) &&
      isNew(use)
    )
      edits.push(...throughAccessor(plan, use));
    else if (
      use.kind === "import" &&
      use.target?.kind === "module" &&
      use.target.name === "root" &&
      isNew(use)
    )
      edits.push(
        replace(use.node, indentRest(libraryRoot(plan, file), file.source.indentAt(use.node.start))),
      );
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

/**
 * Shortens an import that leaves the root folder and comes back in by name. A copy is in a folder with another name.
 */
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

/**
 * Removes a test and the lines above it. A test that is the first of several members takes the space below it
 * instead.
 */
function withoutTest(test: BlockMember): Edit {
  const { file, members } = test.container;
  if (members[0] === test && members.length > 1) {
    const spaces = file.text(file.gapAt(test.end)).search(/\S|$/);
    return replace({ start: test.start, end: test.end + spaces }, "");
  }
  const gap = file.gapAt(test.start);
  return replace({ start: gap.start + Math.max(file.text(gap).indexOf("\n"), 0), end: test.end }, "");
}

/** A variable is a function in the API, which returns the address of the library's copy. */
function throughAccessor(plan: Plan, { target, node, isComptime }: Use & { kind: "declaration" }): Edit[] {
  if (!node) return [];
  if (isComptime) return [rewrite(node, (show) => `@as(@TypeOf(${show(node)}().*), undefined)`)];
  const { parent } = node;
  const isSealed = plan.facts.sealedVariables.has(target);
  if (!isSealed && parent?.kind === "unary" && parent.operator === "&")
    return [rewrite(parent, (show) => `${show(node)}()`)];
  return [rewrite(node, (show) => `${show(node)}()${isSealed && !usageOf(node).stored ? "" : ".*"}`)];
}

/**
 * The replacement for `@import("root")` in copied code, where `root` would be the consumer's. It is a struct with the
 * options that the library's own root file sets.
 */
function libraryRoot({ code, library, decisions }: Plan, file: File): string {
  const path = quote(
    moduleOf(library.modules, file.path).root === library.root
      ? posix.relative(`/${posix.dirname(file.path)}`, `/${library.root.file.path}`)
      : libraryImport,
  );
  const settings = [...code.rootOptions.values()].flatMap(({ setting }) =>
    setting && decisions.has(setting)
      ? `pub const ${spellName(setting.name)} = @import(${path}).${spellName(setting.name)};`
      : [],
  );
  return settings.length === 0 ? "struct {}" : `struct {\n${indent(settings.join("\n"))}\n}`;
}
