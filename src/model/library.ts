import { toBytes } from "../base/bytes.js";
import { type Diagnostic, Refusal, systemReason } from "../base/diagnostic.js";
import type { Grammar } from "../syntax/grammar.js";
import { lex } from "../syntax/lexer.js";
import { maxFiles } from "../syntax/limits.js";
import { parse } from "../syntax/parser.js";
import { Source } from "../syntax/source.js";
import type { Tokens } from "../syntax/tokens.js";
import { type Container, containersIn } from "../syntax/tree.js";
import { importAt, isOutside } from "./imports.js";

/** The folder of a library's root file. Paths are relative to it. */
export interface Folder {
  /** Its own absolute path, starting with `/`. */
  readonly path: string;
  /** Throws if the file cannot be read. */
  readonly read: (path: string) => Buffer;
  readonly display: (path: string) => string;
}

/** A root file and all that it imports or embeds. */
export interface Library {
  readonly root: Container;
  /** The Zig files, by path. */
  readonly files: ReadonlyMap<string, Container>;
  /** Zig files that only tests import. They are no part of the API, but the compiler loads them all the same. */
  readonly testFiles: ReadonlyMap<string, Tokens>;
  /** Embedded files and ZON. */
  readonly assets: ReadonlyMap<string, Buffer>;
  /** Why each other asset cannot be had. As for the compiler, that is a fault only where it is used. */
  readonly missingAssets: ReadonlyMap<string, Diagnostic>;
  readonly containers: readonly Container[];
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
  const testFiles = new Map<string, Tokens>();
  const assets = new Map<string, Buffer>();
  const missingAssets = new Map<string, Diagnostic>();
  const queue = new Map([[rootPath, rootContents]]);
  const testQueue = new Map<string, Buffer>();

  for (const [path, contents] of queue) {
    const tokens = tokensOf(path, contents);
    if (!tokens) continue;
    files.set(path, parse(grammar, tokens, diagnostics));
    for (const token of tokens.imports) follow(tokens, token, tokens.isInTest(token));
  }
  for (const [path, contents] of testQueue) {
    const tokens = queue.has(path) ? undefined : tokensOf(path, contents);
    if (!tokens) continue;
    testFiles.set(path, tokens);
    for (const token of tokens.imports) follow(tokens, token, true);
  }

  function tokensOf(path: string, contents: Buffer): Tokens | undefined {
    try {
      return lex(
        Source.decode({ path, displayPath: folder.display(path), rootFolder: folder.path }, contents),
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void diagnostics.push(...error.diagnostics);
    }
  }

  function follow(tokens: Tokens, token: number, isForTests: boolean): void {
    const target = importAt(tokens, token);
    if (!target || target.kind === "module") return;
    const into = target.kind === "asset" ? assets : isForTests && !queue.has(target.path) ? testQueue : queue;
    if (into.has(target.path)) return;
    // Links that lead in a circle give one file names without end.
    if (queue.size + testQueue.size >= maxFiles)
      throw new Refusal([tokens.error(token, "limit", `the library has more than ${maxFiles} Zig files`)]);
    const found = fetch(target.path, tokens, token + 2);
    if (Buffer.isBuffer(found)) into.set(target.path, found);
    else if (isForTests) return;
    else if (target.kind === "zig") diagnostics.push(found);
    // `@embedFile` can also name a module, which only the build knows.
    else if (/[./]/.test(tokens.text(token + 2))) missingAssets.set(target.path, found);
  }

  function fetch(path: string, tokens: Tokens, literal: number): Buffer | Diagnostic {
    const written = tokens.text(literal);
    if (isOutside(path)) {
      const message = `${written} is outside the folder of the root file, which Zig does not allow`;
      const fix = { message: "move it inside, or import it as a named module" };
      return tokens.error(literal, "import-outside-root", message, fix);
    }
    try {
      return folder.read(path);
    } catch (error) {
      return tokens.error(
        literal,
        "missing-import",
        `cannot read ${written}: ${toBytes(systemReason(error))}`,
      );
    }
  }

  const root = files.get(rootPath);
  if (!root) throw new Refusal(diagnostics);
  const containers = [...files.values()].flatMap((file) => containersIn(file));
  return { root, files, testFiles, assets, missingAssets, containers };
}
