// Works out which file or module an import names. It goes by the text of the path, and reads no file.
import { posix } from "node:path";
import { remember } from "../../base/collections.js";
import type { Builtin } from "../../syntax/expressions.js";
import type { File, ImportCall } from "../../syntax/file.js";
import { quote } from "../../syntax/literals.js";
import type { Source } from "../../syntax/source.js";
import { containerOf } from "../../syntax/walk.js";

export type Import =
  | {
      readonly kind: "zig" | "asset";
      readonly path: string;
      /**
       * Set if the path leaves the root file's folder and comes back, as `../src/a.zig` does. A copy of the
       * file is in another folder, and must use this string literal instead.
       */
      readonly direct?: string;
      /** The module name that is written, if the import leads to another of the library's modules. */
      readonly moduleName?: string;
    }
  | { readonly kind: "module"; readonly name: string };

/**
 * What an `@import`, `@importApi` or `@embedFile` names. Undefined if the argument is not a string literal.
 */
export function targetOf(file: File, call: ImportCall | undefined): Import | undefined {
  const name = call?.path?.text;
  if (!call || name === undefined) return undefined;
  return remember(targets, call, () => locate(file.source, name, call.builtin.text === "@embedFile"));
}

const targets = new WeakMap<ImportCall, Import>();

export function importOf(node: Builtin): Import | undefined {
  const { file } = containerOf(node);
  return targetOf(file, file.importAt(node.start));
}

/** The named modules that a file imports, in its tests too. */
export function modulesOf(file: File): string[] {
  return file.imports.flatMap((call) => {
    const target = targetOf(file, call);
    return target?.kind === "module" ? target.name : [];
  });
}

function locate({ origin }: Source, name: string, isEmbedded: boolean): Import {
  const { rootFolder, moduleFolder = "", moduleImports } = origin;
  const moduleRoot = isEmbedded ? undefined : moduleImports?.get(name);
  if (moduleRoot !== undefined) return { kind: "zig", path: moduleRoot, moduleName: name };
  if (!isEmbedded && !/\.(zig|zon)$/.test(name)) return { kind: "module", name };
  const kind = !isEmbedded && name.endsWith(".zig") ? "zig" : "asset";
  const written = name.replaceAll("\\", "/");
  if (/^([A-Za-z]:)?\//.test(written)) return { kind, path: written };

  const folder = posix.dirname(origin.path.slice(moduleFolder.length));
  const joined = posix.join(folder, written);
  if (!isOutside(joined)) return { kind, path: moduleFolder + joined };
  const path = posix.relative(rootFolder, posix.join(rootFolder, joined)) || ".";
  const direct = quote(posix.relative(`/${folder}`, `/${path}`));
  return { kind, path: isOutside(path) ? path : moduleFolder + path, direct };
}

/** Whether a path from the root file's folder leaves it. */
export function isOutside(path: string): boolean {
  return /^(\.\.(\/|$)|([A-Za-z]:)?\/)/.test(path);
}
