// The shims cannot name a variable inside a function or a generic type, so in the lowered copy it lists itself.
import { append } from "../base/collections.js";
import type { Library } from "../model/load/library.js";
import { innerKeptVariables } from "../model/plan/inner-markers.js";
import type { File } from "../syntax/file.js";
import { quote } from "../syntax/literals.js";
import { type Edit, insert } from "./edits.js";
import type { ExtraEdits } from "./lowered.js";

export function innerKeptEdits(library: Library): ExtraEdits {
  const edits = new Map<File, Edit[]>();
  for (const { container, name, start, end, isPublic } of innerKeptVariables(library)) {
    // Tests of the copy have another root.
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
