import type { Library } from "../model/library.js";
import { quote } from "../syntax/literals.js";
import type { Container } from "../syntax/tree.js";
import { applyEdits, type Edit, insert, replaceToken } from "./edits.js";
import type { Files } from "./files.js";
import type { Reach } from "./reach.js";

/** The copy to build in place of the sources, or nothing if they can be built as they stand. Every line keeps its number. */
export function loweredCopy(library: Library, reach: Reach): Files {
  const edits = new Map([...library.files.values()].map((file) => [file.tokens, keywordEdits(file)]));
  for (const { container, span } of reach.opened)
    edits.get(container.tokens)?.push(insert(container.tokens.start(span.first), "pub "));
  const { tokens: root } = library.root;
  const added = [...reach.added]
    .map(([path, name]) => `\npub const ${name} = @import(${quote(path)});`)
    .join("");
  if (added !== "") edits.get(root)?.push(insert(root.source.text.length, `${added}\n`));

  const files: Files = new Map();
  if ([...edits.values()].every((list) => list.length === 0)) return files;
  for (const [path, contents] of library.assets) files.set(path, contents);
  for (const [{ source }, list] of edits)
    files.set(source.path, Buffer.from(applyEdits(source.text, 0, source.text.length, list), "latin1"));
  return files;
}

function keywordEdits({ tokens }: Container): Edit[] {
  const keywords = tokens.markers.filter((marker) => marker.form === "keyword");
  const imports = tokens.imports.filter((token) => tokens.text(token) === "@importApi");
  return [
    ...keywords.map(({ token }) =>
      replaceToken(tokens, token, `pub${tokens.text(token).replace(/[^\n]/g, "")} `),
    ),
    ...imports.map((token) => replaceToken(tokens, token, "@import")),
  ];
}
