// Makes the lowered copy: the library's sources as plain Zig. The copy replaces the `api` keyword and `@importApi`,
// and adds `pub` and imports where the shims must name something private. Every line keeps its number, so that errors
// and stack traces still match the sources.
import type { Library } from "../model/load/library.js";
import type { File } from "../syntax/file.js";
import { quote } from "../syntax/literals.js";
import { type Edit, edited, insert, replace } from "./edits.js";
import { type Files, text } from "./files.js";
import { directImport } from "./rewrites.js";
import type { ShimNames } from "./shim-names.js";

export type ExtraEdits = ReadonlyMap<File, readonly Edit[]>;

/** The copy to build in place of the sources. Empty if the sources can be built as they are. */
export function loweredCopy(library: Library, names: ShimNames, extra: ExtraEdits = new Map()): Files {
  return editedCopy(library, loweringEdits(library, names, extra));
}

/** The edits for each source file. Empty if no copy is needed. */
export function loweringEdits(library: Library, names: ShimNames, extra: ExtraEdits): ExtraEdits {
  const sources = [...[...library.files.values()].map(({ file }) => file), ...library.testFiles.values()];
  const edits = new Map(sources.map((file) => [file, [...keywordEdits(file), ...(extra.get(file) ?? [])]]));
  for (const { container, start } of names.opened) edits.get(container.file)?.push(insert(start, "pub "));
  for (const [{ root }, imports] of names.added) {
    const lines = Array.from(imports, ([path, name]) => `pub const ${name} = @import(${quote(path)});\n`);
    edits.get(root.file)?.push(insert(root.file.source.text.length, `\n${lines.join("")}`));
  }

  if ([...edits.values()].every((list) => list.length === 0)) return new Map();
  for (const [file, list] of edits) list.push(...file.imports.flatMap((call) => directImport(file, call)));
  return edits;
}

export function editedCopy(library: Library, edits: ExtraEdits): Files {
  const files: Files = new Map(edits.size > 0 ? library.assets : []);
  for (const [file, list] of edits) {
    const { path, text: source } = file.source;
    // A file that is left as it is keeps its bytes, which matters if it is also embedded.
    if (list.length > 0 || !files.has(path))
      files.set(path, text(edited(file, { start: 0, end: source.length }, list)));
  }
  return files;
}

function keywordEdits(file: File): Edit[] {
  const keywords = file.markers.filter((marker) => marker.form === "keyword");
  const imports = file.imports.filter(({ builtin }) => builtin.text === "@importApi");
  return [
    ...keywords.map(({ word }) => replace(word, `pub${file.text(word).replace(/[^\n]/g, "")} `)),
    ...imports.map(({ builtin }) => replace(builtin, "@import")),
  ];
}
