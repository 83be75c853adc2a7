import { posix } from "node:path";
import { quote } from "../syntax/literals.js";
import type { Tokens } from "../syntax/tokens.js";

export type Import =
  | {
      readonly kind: "zig" | "asset";
      readonly path: string;
      /** Set if the import leaves the root file's folder and comes back: the literal that a copy must use. */
      readonly direct?: string;
    }
  | { readonly kind: "module"; readonly name: string };

/** What the `@import`, `@importApi` or `@embedFile` at `token` names, if it is written out. */
export function importAt(tokens: Tokens, token: number): Import | undefined {
  const isWhole = tokens.kind(token + 1) === "(" && [")", ","].includes(tokens.kind(token + 3));
  const name = isWhole ? tokens.string(token + 2) : undefined;
  if (name === undefined) return undefined;
  const isEmbedded = tokens.text(token) === "@embedFile";
  if (!isEmbedded && !/\.(zig|zon)$/.test(name)) return { kind: "module", name };
  const kind = !isEmbedded && name.endsWith(".zig") ? "zig" : "asset";
  const written = name.replaceAll("\\", "/");
  if (/^([A-Za-z]:)?\//.test(written)) return { kind, path: written };

  const { origin } = tokens.source;
  const folder = posix.dirname(origin.path);
  const joined = posix.join(folder, written);
  if (!isOutside(joined)) return { kind, path: joined };
  const path = posix.relative(origin.rootFolder, posix.join(origin.rootFolder, joined)) || ".";
  return { kind, path, direct: quote(posix.relative(`/${folder}`, `/${path}`)) };
}

/** Whether a path from the root file's folder leaves it. */
export function isOutside(path: string): boolean {
  return /^(\.\.(\/|$)|([A-Za-z]:)?\/)/.test(path);
}
