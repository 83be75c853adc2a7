// Reads a library's sources from disk. The loader in `model/load/` does no I/O, and gets its files through the
// `Storage` that is made here.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { cannotRead, Refusal } from "../base/diagnostic.js";
import { type Library, loadLibrary, moduleOf, type Storage } from "../model/load/library.js";
import { folderOfModule } from "../model/load/modules.js";
import { loadGrammar } from "../syntax/grammar/grammar.js";
import { maxFileBytes } from "../syntax/limits.js";
import type { ModuleOnDisk } from "./own-modules.js";

/** Reads and parses the root files of a library's modules, and all that they reach. */
export async function readLibrary(modules: readonly ModuleOnDisk[]): Promise<Library> {
  const storage = storageOf(modules);
  const roots = modules.map(({ root, rootPath }): [string, Buffer] => {
    try {
      return [rootPath, storage.read(rootPath)];
    } catch (error) {
      throw cannotRead(root, error, "missing-root");
    }
  });
  return loadLibrary(await loadGrammar(), storage, new Map(roots));
}

/** A module that includes no other. */
export function moduleAt(root: string): ModuleOnDisk {
  return { name: undefined, index: 0, root, rootPath: toBytes(basename(root)), imports: new Map() };
}

/** Reads a module that is not part of the library. Undefined if that fails, which the compiler will report. */
export async function readOtherModule(root: string): Promise<Library | undefined> {
  try {
    return await readLibrary([moduleAt(root)]);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The paths of the files that a library was read from. */
export function inputsOf({ files, testFiles, assets, display }: Library): string[] {
  return [...new Set([...files.keys(), ...testFiles.keys(), ...assets.keys()])].map(display);
}

function storageOf(modules: readonly ModuleOnDisk[]): Storage {
  const display = (path: string): string => {
    const { name, root, rootPath } = moduleOf(modules, path);
    const inModule = path === rootPath ? basename(root) : fromBytes(path.slice(folderOfModule(name).length));
    return join(dirname(root), inModule);
  };
  const read = (path: string): Buffer => {
    const stats = statSync(display(path));
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error("it is not a file");
    if (path.endsWith(".zig") && stats.size > maxFileBytes)
      throw new Error(`it is larger than the limit of ${maxFileBytes >> 20} MiB`);
    return readFileSync(display(path));
  };
  return { modules, display, read, folderOf: ({ rootPath }) => rootFolderOf(display(rootPath)) };
}

export function rootFolderOf(root: string): string {
  return toBytes(resolve(dirname(root)).replaceAll(sep, "/").replace(/^\/*/, "/"));
}
