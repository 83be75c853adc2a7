// Loads a library: parses each module's root file, and follows the imports to every other file. The bytes
// come from a `Storage`, so the model itself does no I/O.
import { toBytes } from "../../base/bytes.js";
import { type Diagnostic, Refusal, systemReason } from "../../base/diagnostic.js";
import { reportProgress } from "../../base/progress.js";
import type { Name } from "../../syntax/expressions.js";
import type { File, ImportCall } from "../../syntax/file.js";
import type { Grammar } from "../../syntax/grammar/grammar.js";
import { maxFiles } from "../../syntax/limits.js";
import { parse, readFile } from "../../syntax/parser.js";
import { Source } from "../../syntax/source.js";
import { type Container, containersIn } from "../../syntax/tree.js";
import { isOutside, targetOf } from "./imports.js";
import { folderOfModule, type OwnModule } from "./modules.js";

/** Where the files of a library are. */
export interface Storage {
  /** The library's own module comes first. */
  readonly modules: readonly OwnModule[];
  /** Throws if the file cannot be read. */
  readonly read: (path: string) => Buffer;
  readonly display: (path: string) => string;
  /** The absolute path of the folder of a module's root file, starting with `/`. */
  readonly folderOf: (module: OwnModule) => string;
}

/** One of a library's modules, parsed. */
export interface LoadedModule extends OwnModule {
  readonly root: Container;
}

/** A root file and all that it imports or embeds. */
export interface Library {
  readonly root: Container;
  /** The module of `root` comes first. */
  readonly modules: readonly LoadedModule[];
  /** The Zig files, by path. */
  readonly files: ReadonlyMap<string, Container>;
  /** Zig files that only tests import. They are not part of the API, but the compiler still loads them. */
  readonly testFiles: ReadonlyMap<string, File>;
  /** Embedded files and ZON. */
  readonly assets: ReadonlyMap<string, Buffer>;
  /**
   * The error for each asset that cannot be read. As in the compiler, it counts only if the asset is used.
   */
  readonly missingAssets: ReadonlyMap<string, Diagnostic>;
  /** The bytes of every file in `files`, `testFiles` and `assets`. */
  readonly contents: ReadonlyMap<string, Buffer>;
  readonly containers: readonly Container[];
  /** Loading skips a file or a member that has errors and goes on, so that one run reports them all. */
  readonly errors: readonly Diagnostic[];
  /** Where the file with this path is, as messages name it. */
  readonly display: (path: string) => string;
}

/**
 * The module that a file belongs to. `path` is relative to the root file's folder, or starts with `@NAME/`.
 */
export function moduleOf<Module extends OwnModule>(modules: readonly Module[], path: string): Module {
  const module = modules.findLast(({ name }) => path.startsWith(folderOfModule(name)));
  if (!module) throw new Error(`no module has \`${path}\``);
  return module;
}

export function isModuleRoot({ modules }: Library, container: Container): boolean {
  return modules.some(({ root }) => root === container);
}

/** `roots` has the contents of each module's root file, by its path. */
export function loadLibrary(grammar: Grammar, storage: Storage, roots: ReadonlyMap<string, Buffer>): Library {
  const errors: Diagnostic[] = [];
  const files = new Map<string, Container>();
  const testFiles = new Map<string, File>();
  const assets = new Map<string, Buffer>();
  const missingAssets = new Map<string, Diagnostic>();
  const queue = new Map(roots);
  const testQueue = new Map<string, Buffer>();

  for (const [path, contents] of queue) {
    reportProgress(`reading file ${files.size + 1}`);
    const parsed = read(path, contents, (source) => parse(grammar, source, errors));
    if (!parsed) continue;
    files.set(path, parsed);
    for (const call of parsed.file.imports) follow(parsed.file, call, call.isInTest);
  }
  for (const [path, contents] of testQueue) {
    const file = queue.has(path) ? undefined : read(path, contents, readFile);
    if (!file) continue;
    testFiles.set(path, file);
    for (const call of file.imports) follow(file, call, true);
  }

  function read<Result>(
    path: string,
    contents: Buffer,
    reader: (source: Source) => Result,
  ): Result | undefined {
    const module = moduleOf(storage.modules, path);
    const origin = {
      path,
      displayPath: storage.display(path),
      rootFolder: storage.folderOf(module),
      moduleFolder: folderOfModule(module.name),
      moduleImports: module.imports,
    };
    try {
      return reader(Source.decode(origin, contents));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void errors.push(...error.diagnostics);
    }
  }

  function follow(file: File, call: ImportCall, isForTests: boolean): void {
    const target = targetOf(file, call);
    if (!target || !call.path || target.kind === "module" || target.moduleName !== undefined) return;
    const { name } = moduleOf(storage.modules, target.path);
    if (name !== undefined && name !== moduleOf(storage.modules, file.path).name) {
      const folder = folderOfModule(name);
      const message = `the output keeps the folder \`${folder}\` for the included module \`${name}\``;
      throw new Refusal([file.error(call, "reserved-folder", message, { message: "rename this folder" })]);
    }
    const into = target.kind === "asset" ? assets : isForTests && !queue.has(target.path) ? testQueue : queue;
    if (into.has(target.path)) return;
    // A cycle of symbolic links gives one file endlessly many paths.
    if (queue.size + testQueue.size >= maxFiles)
      throw new Refusal([file.error(call, "limit", `the library has more than ${maxFiles} Zig files`)]);
    const found = fetch(target.path, file, call.path);
    if (Buffer.isBuffer(found)) into.set(target.path, found);
    else if (isForTests) return;
    else if (target.kind === "zig") errors.push(found);
    // `@embedFile` can also name a module, which only the build knows.
    else if (/[./]/.test(call.path.text)) missingAssets.set(target.path, found);
  }

  function fetch(path: string, file: File, literal: Name): Buffer | Diagnostic {
    const written = file.text(literal);
    if (isOutside(path)) {
      const message = `${written} is outside the folder of the root file, which Zig does not allow`;
      const fix = { message: "move it inside, or import it as a named module" };
      return file.error(literal, "import-outside-root", message, fix);
    }
    try {
      return storage.read(path);
    } catch (error) {
      return file.error(literal, "missing-import", `cannot read ${written}: ${toBytes(systemReason(error))}`);
    }
  }

  const modules = storage.modules.map(({ name, rootPath, imports }) => {
    const root = files.get(rootPath);
    if (!root) throw new Refusal(errors);
    return { name, rootPath, imports, root };
  });
  const containers = [...files.values()].flatMap((file) => containersIn(file));
  const contents = new Map([...assets, ...testQueue, ...queue]);
  const { root } = moduleOf(modules, "");
  const { display } = storage;
  return { root, modules, files, testFiles, assets, missingAssets, contents, containers, errors, display };
}
