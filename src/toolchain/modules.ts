// Turns the library's module graph into the compiler's arguments.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { graphOf, type Modules, ownModules } from "../disk/own-modules.js";
import { sourceImport } from "../model/load/modules.js";
import type { ModuleGraph } from "../module-graph.js";

export interface Linking extends Modules {
  /** Leave out the libc that only a shared library needs. */
  readonly omitsLibc?: boolean;
}

/**
 * The arguments for the probe's module, whose root file is `probe`, and for every module that it imports. `copy` is
 * the folder of the library's lowered copy.
 */
export function moduleArguments(
  given: Linking,
  probe: string,
  copy: string | undefined,
  target: string | undefined,
): string[] {
  const { modules, rootArguments, commonArguments } = graphOf(given);
  const own = ownModules(given);
  const reached = new Set([0]);
  const below: string[] = [];
  for (const index of reached) {
    const module = modules[index];
    if (!module) continue;
    const imports = module.imports.filter(([, imported]) => modules[imported]?.root !== undefined);
    for (const [, imported] of imports) reached.add(imported);
    const path = own.find((each) => each.index === index)?.rootPath;
    below.push(
      ...module.arguments,
      ...module.systemLibraries.flatMap(packageFlags),
      ...imports.flatMap(([name, imported]) => ["--dep", `${name}=m${imported}`]),
      `-Mm${index}=${copy !== undefined && path !== undefined ? join(copy, fromBytes(path)) : module.root}`,
    );
  }
  return [
    ...rootArguments,
    ...(addsLibc(given, target) && !given.omitsLibc ? ["-lc"] : []),
    ...own.flatMap(({ name, index }) => [
      "--dep",
      `${sourceImport(given.name, name && fromBytes(name))}=m${index}`,
    ]),
    `-Mroot=${probe}`,
    ...below,
    ...commonArguments,
  ];
}

/** The folders that the modules' `@cImport`s search. */
export function includeFolders({ modules, commonArguments }: ModuleGraph): string[] {
  const all = [...modules.flatMap((module) => module.arguments), ...commonArguments];
  return all.filter((_, index) => ["-I", "-isystem", "-idirafter"].includes(all[index - 1] ?? ""));
}

/**
 * Whether the shared library links libc although its source does not ask for it. The build helper adds libc on Linux.
 * A build without the helper is assumed to add it on every target that has one.
 */
export function addsLibc({ graph }: Modules, target: string | undefined): boolean {
  if (!graph) return !/-(freestanding|other|uefi)\b/.test(target ?? "");
  const isNative = target === undefined || /^[^-]+(-native\b|$)/.test(target);
  const isLinux = isNative ? process.platform === "linux" : /-linux\b(?!.*-none$)/.test(target);
  return isLinux && !graph.rootArguments.includes("-lc");
}

export function linksLibc(given: Modules, target: string | undefined): boolean {
  return addsLibc(given, target) || given.graph?.rootArguments.includes("-lc") === true;
}

/** Whether the build helper knows of C sources, objects or libraries in the library's modules. */
export function linksOwnCode({ graph }: Modules): boolean {
  return graph?.modules.some(({ linksCode }) => linksCode) === true;
}

export function systemLibraries({ graph }: Modules): string[] {
  return graph?.modules.flatMap((module) => module.systemLibraries) ?? [];
}

/**
 * The include and macro flags of a system library. As in `zig build`, a library that pkg-config does not know has
 * none.
 */
function packageFlags(library: string): string[] {
  for (const name of new Set([library, library.toLowerCase(), `lib${library}`])) {
    const { status, stdout } = spawnSync(process.env.PKG_CONFIG || "pkg-config", ["--cflags", "--", name]);
    if (status === 0) return String(stdout).match(/(?<=^|\s)-[ID]\S+/g) ?? [];
  }
  return [];
}
