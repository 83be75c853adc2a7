import type { Library } from "../model/library.js";
import { quote } from "../syntax/literals.js";
import type { Tokens } from "../syntax/tokens.js";
import { applyEdits, type Edit, insert, replaceToken } from "./edits.js";
import { type Files, text } from "./files.js";
import type { Reach } from "./reach.js";
import { directImport } from "./rewrites.js";

export type ExtraEdits = ReadonlyMap<Tokens, readonly Edit[]>;

/** The copy to build in place of the sources, or nothing if they can be built as they stand. Every line keeps its number. */
export function loweredCopy(library: Library, reach: Reach, extra: ExtraEdits = new Map()): Files {
  const sources = [...[...library.files.values()].map((file) => file.tokens), ...library.testFiles.values()];
  const edits = new Map(
    sources.map((tokens) => [tokens, [...keywordEdits(tokens), ...(extra.get(tokens) ?? [])]]),
  );
  for (const { container, span } of reach.opened)
    edits.get(container.tokens)?.push(insert(container.tokens.start(span.first), "pub "));
  const { tokens: root } = library.root;
  const added = [...reach.added]
    .map(([path, name]) => `\npub const ${name} = @import(${quote(path)});`)
    .join("");
  if (added !== "") edits.get(root)?.push(insert(root.source.text.length, `${added}\n`));

  if ([...edits.values()].every((list) => list.length === 0)) return new Map();
  const files: Files = new Map(library.assets);
  for (const [tokens, list] of edits) {
    const { path, text: source } = tokens.source;
    const all = [...list, ...tokens.imports.flatMap((token) => directImport(tokens, token))];
    // A file that is left as it is keeps its bytes, which matters if it is also embedded.
    if (all.length > 0 || !files.has(path)) files.set(path, text(applyEdits(source, 0, source.length, all)));
  }
  return files;
}

function keywordEdits(tokens: Tokens): Edit[] {
  const keywords = tokens.markers.filter((marker) => marker.form === "keyword");
  const imports = tokens.imports.filter((token) => tokens.text(token) === "@importApi");
  return [
    ...keywords.map(({ token }) =>
      replaceToken(tokens, token, `pub${tokens.text(token).replace(/[^\n]/g, "")} `),
    ),
    ...imports.map((token) => replaceToken(tokens, token, "@import")),
  ];
}
