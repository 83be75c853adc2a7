// The generator as a step of `zig build`. The step runs after every edit to the library, so it reuses the memory of
// its last run where it can (see `memory/memory.ts`). It writes into Zig's cache, together with the files that the
// helper's later steps read: stamps, a digest of the types, and the messages to show.
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toBytes } from "../base/bytes.js";
import type { Diagnostic } from "../base/diagnostic.js";
import { dependenciesOf, writeDepfile } from "../disk/depfile.js";
import { graphOf, otherRoots } from "../disk/own-modules.js";
import { writeOutput } from "../disk/write.js";
import { type Files, text } from "../emit/files.js";
import { shimsByNameFile } from "../emit/shims.js";
import { confirm } from "../memory/confirm.js";
import { findEdits } from "../memory/edits.js";
import { assemble, type Memory } from "../memory/memory.js";
import { rememberRun } from "../memory/remember.js";
import { digestOf, isOutdated, readStamped, type Stamp, stampList, stampsFile } from "../memory/stamps.js";
import { store, storedMemories } from "../memory/store.js";
import type { Library } from "../model/load/library.js";
import { sourceImport } from "../model/load/modules.js";
import { mistakeId } from "../model/plan/mistakes.js";
import type { Settings } from "../options.js";
import { translate } from "../pipeline.js";
import { quote } from "../syntax/literals.js";
import { includeFolders } from "../toolchain/modules.js";
import { KeptWorkspace } from "../toolchain/workspaces.js";
import { formatDiagnostics, printable } from "./print.js";

export async function buildStep(settings: Settings, depfile: string, memoryFolder: string): Promise<void> {
  const key = keyOf(settings);
  let memory: Memory;
  // Repeat if a source was saved during the run. Zig's cache hashes the sources after this step ends, and would
  // otherwise store the old output under the new contents.
  do
    memory =
      (await fromLastRun(settings, key, memoryFolder)) ?? (await fromScratch(settings, key, memoryFolder));
  while (memory.sources.some(({ stamp }) => isOutdated(stamp)));
  const inputs = [...memory.sources.map(({ stamp }) => stamp), ...memory.otherInputs].filter(
    ({ digest }) => digest !== "",
  );
  const paths = inputs.map(({ path }) => path);
  const files = outputOf(memory);
  writeOutput(settings.out, files, paths);
  writeFileSync(join(settings.out, stampsFile), stampList(inputs));
  writeFileSync(join(settings.out, "types.digest"), typesDigest(memory));
  writeDepfile(depfile, paths);
  writeMessages(memory, settings.out);
}

/**
 * Zig reports a step that prints anything as a failed command. The messages therefore go into files, which
 * `build/tool/mirror.zig` shows.
 */
function writeMessages({ warnings, leftOut }: Memory, out: string): void {
  const isMistake = ({ id }: Diagnostic): boolean => id === mistakeId;
  const others = warnings.filter((warning) => !isMistake(warning));
  writeFileSync(join(out, "warnings.txt"), formatDiagnostics(others, false));
  writeFileSync(join(out, "mistakes.txt"), formatDiagnostics(warnings.filter(isMistake), false));
  writeFileSync(join(out, "left-out.txt"), leftOut.map((line) => `${printable(line)}\n`).join(""));
}

function keyOf(settings: Settings): string {
  const compiler = statSync(settings.zig, { throwIfNoEntry: false });
  return digestOf(
    JSON.stringify([
      { ...settings, out: "" },
      compiler?.size,
      compiler?.mtimeMs,
      process.cwd(),
      process.version,
    ]),
  );
}

async function fromLastRun(settings: Settings, key: string, folder: string): Promise<Memory | undefined> {
  for (const [slot, stored] of storedMemories(folder, key)) {
    const edited = findEdits(stored);
    if (!edited) continue;
    const workspaces = new KeptWorkspace(join(folder, "probe"));
    try {
      const memory = await confirm(edited, { ...settings, workspaces });
      if (!memory) continue;
      store(folder, memory, slot);
      return memory;
    } finally {
      workspaces.close();
    }
  }
  return undefined;
}

async function fromScratch(settings: Settings, key: string, folder: string): Promise<Memory> {
  const started = Date.now();
  const translation = await translate(settings, { isForHelper: true });
  const { plan, files, inputs, wire, transcript } = translation;
  const located = plan.library.display;
  // A stamp must describe the text that was translated, even if the file has been saved again since.
  const stampOf = (path: string): Stamp => {
    const { stamp } = readStamped(located(path));
    const digest = digestOf(plan.library.contents.get(path) ?? "");
    return stamp.digest === digest ? stamp : { ...stamp, sizeAndTime: "? ?", digest };
  };
  const remembered = rememberRun(
    translation,
    withBothModules(files, plan.library, toBytes(settings.name)),
    stampOf,
  );

  const graph = graphOf(settings);
  const own = new Set(inputs);
  const externalInputs = dependenciesOf(inputs, otherRoots(settings), includeFolders(graph), wire).filter(
    (file) => !own.has(file),
  );
  const { testFiles, assets, missingAssets } = plan.library;
  const otherInputs = [
    ...[...testFiles.keys(), ...assets.keys()].map(stampOf),
    ...[...Array.from(missingAssets.keys(), located), ...externalInputs].map(
      (file) => readStamped(file).stamp,
    ),
  ];
  const memory = { ...remembered, key, otherInputs };
  // The compiler reads the other modules itself. If one changed during this run, the compiler's answers may be about
  // an earlier version, and must not be remembered.
  const areExternalInputsUnchanged = externalInputs.every(
    (file) => (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < started,
  );
  // Wire 1 reads more from bodies than `memory/traits.ts` compares, so its runs are never remembered.
  if (areExternalInputsUnchanged && transcript.isComplete && settings.wire !== 1) store(folder, memory);
  return memory;
}

function outputOf({ output, sources }: Memory): Files {
  const files: Files = new Map(Array.from(output, ([path, contents]) => [path, text(contents)]));
  for (const source of sources)
    if (source.loweredGaps) files.set(`lowered/${source.path}`, text(assemble(source, source.loweredGaps)));
  return files;
}

/**
 * A digest of everything that the types in the library's signatures can depend on. Hidden bodies are left out: a
 * function that shapes a type is copied into the API, and is therefore not hidden. A hidden body can affect a type
 * only through its inferred error set, which is why the digest includes the error sets.
 */
function typesDigest({ sources, otherInputs, probe }: Memory): string {
  const errorSets = probe?.passes.map(({ triple, mode, errorSets }) =>
    JSON.stringify([triple, mode, ...errorSets]),
  );
  const texts = sources.map(({ path, gaps }) => [path, gaps]);
  return digestOf(JSON.stringify([texts, otherInputs.map(({ digest }) => digest), errorSets?.sort()]));
}

/**
 * The build helper declares its modules before the generator runs, when it cannot know whether a lowered copy is
 * needed. It declares both: the sources as `NAME`, and the lowered copy as `NAME.lowered`. This function makes sure
 * that both root files exist, and that the shims import the right one.
 */
function withBothModules(files: Files, { root, modules }: Library, name: string): Files {
  const rootName = root.file.path;
  if (!files.has(`lowered/${rootName}`)) {
    const placeholder = text("//! The sources need no lowered copy.\n");
    return new Map([
      ...files,
      ...modules.map(({ rootPath }) => [`lowered/${rootPath}`, placeholder] as const),
    ]);
  }
  const redirected = new Map(files);
  for (const path of [`exports/${rootName}`, `exports/${shimsByNameFile}`, `signatures/${rootName}`]) {
    for (const module of modules) {
      const importOf = (library: string): string => `@import(${quote(sourceImport(library, module.name))})`;
      const shims = redirected.get(path)?.toString("latin1");
      if (shims)
        redirected.set(path, text(shims.replaceAll(importOf(name), () => importOf(`${name}.lowered`))));
    }
  }
  return redirected;
}
