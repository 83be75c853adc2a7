// A library may be made of several Zig modules. The files of an included one have paths that start with `@NAME/`.
import { escapeName } from "../../base/bytes.js";

export interface OwnModule {
  /** Undefined for the module of the library's root file. */
  readonly name: string | undefined;
  readonly rootPath: string;
  /** The names under which it imports other modules of the library, each with the path of that one's root file. */
  readonly imports: ReadonlyMap<string, string>;
}

/** How the API of an included module imports that of the library. */
export const libraryImport = "apigen-library";

export function folderOfModule(name: string | undefined): string {
  return name === undefined ? "" : `@${escapeName(name)}/`;
}

/** How the shims import the source of the library, or of a module that it includes. */
export function sourceImport(library: string, module: string | undefined): string {
  return module === undefined ? library : `${library}:${module}`;
}
