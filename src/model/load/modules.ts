// A library may be made of several Zig modules. Each included module is treated as a folder of the library,
// `@NAME/`, so that most passes need not know about modules.
import { escapeName } from "../../base/bytes.js";

/** A module that is part of the library: that of the root file, or an included one. */
export interface OwnModule {
  /** Undefined for the module of the library's root file. */
  readonly name: string | undefined;
  readonly rootPath: string;
  /** Maps each name by which it imports another of the library's modules to that module's root file. */
  readonly imports: ReadonlyMap<string, string>;
}

/** The name by which an included module's API imports the library's API. */
export const libraryImport = "apigen-library";

export function folderOfModule(name: string | undefined): string {
  return name === undefined ? "" : `@${escapeName(name)}/`;
}

/** The name by which the shims import the source of the library, or of an included module. */
export function sourceImport(library: string, module: string | undefined): string {
  return module === undefined ? library : `${library}:${module}`;
}
