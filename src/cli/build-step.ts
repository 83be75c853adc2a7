import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fromBytes, toBytes } from "../base/bytes.js";
import { writeDepfile } from "../disk/depfile.js";
import { writeOutput } from "../disk/write.js";
import { type Files, text } from "../emit/files.js";
import type { Settings } from "../options.js";
import { translate } from "../pipeline.js";
import { quote } from "../syntax/literals.js";
import { includeFolders, moduleRoots } from "../toolchain/modules.js";
import { printDiagnostics } from "./print.js";

/** Generates into Zig's cache, for the build helper. */
export async function buildStep(settings: Settings, depfile: string): Promise<void> {
  const { files, inputs, warnings, wire } = await translate(settings);
  writeOutput(settings.out, withBothModules(files, settings), inputs);
  writeFileSync(join(settings.out, "api.archive"), apiArchive(files));
  const graph = settings.graph ?? { root: [], modules: [] };
  writeDepfile(depfile, inputs, moduleRoots(graph), includeFolders(graph), wire);
  printDiagnostics(warnings);
}

/** The API as one line of text, for `build/unpack.mjs`. The same API always gives the same line. */
function apiArchive(files: Files): string {
  const entries = [...files]
    .filter(([path]) => path.startsWith("api/"))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, contents]) => [fromBytes(path.slice("api/".length)), contents.toString("latin1")]);
  return gzipSync(JSON.stringify(entries), { level: 1 }).toString("base64");
}

/**
 * The helper must name its modules before this runs, so it gives the shims the sources as NAME and the
 * lowered copy as NAME.lowered. Both roots must exist, and the shims import the one that is to be built.
 */
function withBothModules(files: Files, { root, name }: Settings): Files {
  const rootName = toBytes(basename(root));
  if (!files.has(`lowered/${rootName}`))
    return new Map(files).set(`lowered/${rootName}`, text("//! The sources need no lowered copy.\n"));
  const importOf = (module: string): string => `@import(${quote(toBytes(module))})`;
  const shims = files.get(`exports/${rootName}`)?.toString("latin1") ?? "";
  const redirected = shims.replace(importOf(name), () => importOf(`${name}.lowered`));
  return new Map(files).set(`exports/${rootName}`, text(redirected));
}
