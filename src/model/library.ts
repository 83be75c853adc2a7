import { posix } from "node:path";
import { type Diagnostic, Refusal, systemReason } from "../base/diagnostic.js";
import { toBytes } from "../base/bytes.js";
import type { Grammar } from "../syntax/grammar.js";
import { lex } from "../syntax/lexer.js";
import { parse } from "../syntax/parser.js";
import { Source } from "../syntax/source.js";
import type { Tokens } from "../syntax/tokens.js";
import { type Container, containersIn } from "../syntax/tree.js";

/** The folder of a library's root file. Paths are relative to it. */
export interface Folder {
  /** Throws if the file cannot be read. */
  readonly read: (path: string) => Buffer;
  readonly display: (path: string) => string;
}

/** A root file and all that it imports or embeds. */
export interface Library {
  readonly root: Container;
  /** The Zig files, by path. */
  readonly files: ReadonlyMap<string, Container>;
  /** Embedded files and ZON, and Zig files that only tests import. */
  readonly assets: ReadonlyMap<string, Buffer>;
  readonly containers: readonly Container[];
}

export type Import =
  | { readonly kind: "zig" | "asset"; readonly path: string }
  | { readonly kind: "module"; readonly name: string };

/** What the `@import`, `@importApi` or `@embedFile` at `token` names, if it is written out. */
export function importAt(tokens: Tokens, token: number): Import | undefined {
  const isWhole = tokens.kind(token + 1) === "(" && [")", ","].includes(tokens.kind(token + 3));
  const name = isWhole ? tokens.string(token + 2) : undefined;
  if (name === undefined) return undefined;
  const isEmbedded = tokens.text(token) === "@embedFile";
  if (!isEmbedded && !/\.(zig|zon)$/.test(name)) return { kind: "module", name };
  const written = name.replaceAll("\\", "/");
  const path = /^([A-Za-z]:)?\//.test(written)
    ? written
    : posix.join(posix.dirname(tokens.source.path), written);
  return { kind: !isEmbedded && name.endsWith(".zig") ? "zig" : "asset", path };
}

function isOutside(path: string): boolean {
  return /^(\.\.(\/|$)|([A-Za-z]:)?\/)/.test(path);
}

/** A file with faults is left out, so that one run can report the faults of the others too. */
export function loadLibrary(
  grammar: Grammar,
  folder: Folder,
  rootPath: string,
  rootContents: Buffer,
  diagnostics: Diagnostic[],
): Library {
  const files = new Map<string, Container>();
  const assets = new Map<string, Buffer>();
  const queue = new Map([[rootPath, rootContents]]);

  for (const [path, contents] of queue) {
    try {
      files.set(path, parse(grammar, lex(Source.decode(path, folder.display(path), contents)), diagnostics));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.push(...error.diagnostics);
    }
    const tokens = files.get(path)?.tokens;
    if (tokens) for (const token of tokens.imports) follow(tokens, token);
  }

  function follow(tokens: Tokens, token: number): void {
    const target = importAt(tokens, token);
    if (!target || target.kind === "module") return;
    const isForTests = isInTest(tokens, token);
    const into = target.kind === "zig" && !isForTests ? queue : assets;
    if (into.has(target.path)) return;
    const written = tokens.text(token + 2);
    if (isOutside(target.path)) {
      const message = `${written} is outside the folder of the root file, which Zig does not allow`;
      const fix = { message: "move it inside, or import it as a named module" };
      if (!isForTests) diagnostics.push(tokens.error(token + 2, "import-outside-root", message, fix));
      return;
    }
    try {
      into.set(target.path, folder.read(target.path));
    } catch (error) {
      // `@embedFile` can also name a module, which only the build knows.
      const mayBeModule = target.kind === "asset" && !/[./]/.test(written);
      const message = `cannot read ${written}: ${toBytes(systemReason(error))}`;
      if (!isForTests && !mayBeModule) diagnostics.push(tokens.error(token + 2, "missing-import", message));
    }
  }

  const root = files.get(rootPath);
  if (!root) throw new Refusal(diagnostics);
  return { root, files, assets, containers: [...files.values()].flatMap((file) => containersIn(file)) };
}

export function isInTest(tokens: Tokens, token: number): boolean {
  for (let at = token - 1; at >= 0; at--) {
    const kind = tokens.kind(at);
    if (kind === "}" || kind === ")" || kind === "]") at = tokens.partner(at);
    else if (kind === "{" && (tokens.kind(at - 1) === "test" || tokens.kind(at - 2) === "test")) return true;
  }
  return false;
}
