import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { cannotRead } from "../base/diagnostic.js";
import { type Folder, type Library, loadLibrary } from "../model/load/library.js";
import { loadGrammar } from "../syntax/grammar/grammar.js";
import { maxFileBytes } from "../syntax/limits.js";

/** Reads and parses a root file and all that it reaches. */
export async function readLibrary(root: string): Promise<Library> {
  const folder = folderOf(root);
  const path = toBytes(basename(root));
  let contents: Buffer;
  try {
    contents = folder.read(path);
  } catch (error) {
    throw cannotRead(root, error, "missing-root");
  }
  return loadLibrary(await loadGrammar(), folder, path, contents);
}

/** The paths of the files that a library was read from. */
export function inputsOf(root: string, library: Library): string[] {
  return [...new Set([...library.files.keys(), ...library.testFiles.keys(), ...library.assets.keys()])].map(
    folderOf(root).display,
  );
}

function folderOf(root: string): Folder {
  const display = (path: string): string => join(dirname(root), fromBytes(path));
  const read = (path: string): Buffer => {
    const stats = statSync(display(path));
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error("it is not a file");
    if (path.endsWith(".zig") && stats.size > maxFileBytes)
      throw new Error(`it is larger than the limit of ${maxFileBytes >> 20} MiB`);
    return readFileSync(display(path));
  };
  return { path: rootFolderOf(root), display, read };
}

export function rootFolderOf(root: string): string {
  return toBytes(resolve(dirname(root)).replaceAll(sep, "/").replace(/^\/*/, "/"));
}
