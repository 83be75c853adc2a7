// Handles the variables that `@api(keep)` preserves on a reload, but that are declared inside a function or a
// generic type. The shims cannot name those, so the lowered copy adds a `comptime` block in which each
// registers itself.
import { append } from "../base/collections.js";
import type { Library } from "../model/load/library.js";
import { innerPreservedVariables } from "../model/plan/inner-markers.js";
import type { File } from "../syntax/file.js";
import { quote } from "../syntax/literals.js";
import { type Edit, insert } from "./edits.js";
import type { ExtraEdits } from "./lowered.js";

export function innerPreservedEdits(library: Library): ExtraEdits {
  const edits = new Map<File, Edit[]>();
  for (const { container, name, start, end, isPublic } of innerPreservedVariables(library)) {
    // A test of the lowered copy has a root without `apigen_runtime`, hence the `@hasDecl`.
    const root = '@import("root")';
    const keep = `${root}.apigen_runtime.keepInner(@This(), ${quote(name)})`;
    if (!isPublic) append(edits, container.file, insert(start, "pub "));
    append(
      edits,
      container.file,
      insert(end, ` comptime { if (@hasDecl(${root}, "apigen_runtime")) ${keep}; }`),
    );
  }
  return edits;
}
