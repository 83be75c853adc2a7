import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { toBytes } from "../base/bytes.js";
import type { ModuleGraph } from "../options.js";
import { packageRoot } from "../package-root.js";

export interface Modules {
  /** The library's name. */
  readonly name: string;
  readonly modules: Readonly<Record<string, string>>;
  readonly graph?: ModuleGraph;
  /** Leave out the libc that only a shared library needs. */
  readonly omitsLibc?: boolean;
}

/** The compiler's arguments for the probe's module, rooted at `probe`, and for all below it. */
export function moduleArguments(
  given: Modules,
  probe: string,
  library: string,
  target: string | undefined,
): string[] {
  const { root, modules } = given.graph
    ? { root: given.graph.root, modules: given.graph.modules.flatMap(withPackageFlags) }
    : flatGraph(given);
  return [
    ...root,
    ...(addsLibc(given, target) && !given.omitsLibc ? ["-lc"] : []),
    ...["--dep", `${given.name}=apigen.source`, `-Mroot=${probe}`],
    ...modules,
    `-Mapigen.source=${library}`,
  ];
}

/** The root files of the modules that the library imports. */
export function moduleRoots({ modules }: ModuleGraph): string[] {
  return modules.flatMap((argument) => /^-Mapigen\.\d+=(.*)$/s.exec(argument)?.[1] ?? []);
}

/** The root file of the module that another imports as `name`. `importer` is that one's, and undefined for the library. */
export function rootOfImport(
  { modules, graph }: Modules,
  importer: string | undefined,
  name: string,
): string | undefined {
  if (!graph) return Object.entries(modules).find(([module]) => toBytes(module) === name)?.[1];
  // Each module's `--dep NAME=ID` come before its `-MID=ROOT`, and the library's are last.
  const roots = new Map<string, string>();
  let id: string | undefined;
  let pending: string | undefined;
  for (const [index, argument] of graph.modules.entries()) {
    const [, module, root] = /^-M([^=]+)=(.*)$/s.exec(argument) ?? [];
    if (graph.modules[index - 1] === "--dep" && toBytes(argument).startsWith(`${name}=`))
      pending = argument.slice(argument.lastIndexOf("=") + 1);
    if (module === undefined || root === undefined) continue;
    roots.set(module, root);
    if (root === importer) id = pending;
    pending = undefined;
  }
  return roots.get((importer === undefined ? pending : id) ?? "");
}

/** The folders that their `@cImport`s search. */
export function includeFolders({ modules }: ModuleGraph): string[] {
  return modules.filter((_, index) => ["-I", "-isystem", "-idirafter"].includes(modules[index - 1] ?? ""));
}

/**
 * Whether the shared library links libc although its source is not known to. The build helper has it do so on Linux, and
 * a build by hand is taken to wherever there is a libc.
 */
export function addsLibc({ graph }: Modules, target: string | undefined): boolean {
  if (!graph) return !/-(freestanding|other|uefi)\b/.test(target ?? "");
  const isNative = target === undefined || /^[^-]+(-native\b|$)/.test(target);
  const isLinux = isNative ? process.platform === "linux" : /-linux\b(?!.*-none$)/.test(target);
  return isLinux && !graph.root.includes("-lc");
}

export function linksLibc(given: Modules, target: string | undefined): boolean {
  return addsLibc(given, target) || given.graph?.root.includes("-lc") === true;
}

/** Whether the build helper knows of C sources, objects or libraries in the library's modules. */
export function linksOwnCode({ graph }: Modules): boolean {
  return graph?.modules.includes(ownCodeFlag) === true;
}

export function systemLibraries({ graph }: Modules): string[] {
  return graph?.modules.flatMap((argument) => systemLibraryIn(argument) ?? []) ?? [];
}

const ownCodeFlag = "--links-own-code";

function systemLibraryIn(argument: string): string | undefined {
  return /^--pkg-config=(.*)$/s.exec(argument)?.[1];
}

/** Like `zig build`, this does without the flags of a system library that pkg-config does not know. */
function withPackageFlags(argument: string): string[] {
  const library = systemLibraryIn(argument);
  if (library === undefined) return argument === ownCodeFlag ? [] : [argument];
  for (const name of new Set([library, library.toLowerCase(), `lib${library}`])) {
    const { status, stdout } = spawnSync(process.env.PKG_CONFIG || "pkg-config", ["--cflags", "--", name]);
    if (status === 0) return String(stdout).match(/(?<=^|\s)-[ID]\S+/g) ?? [];
  }
  return [];
}

/** Every module can import every other. */
function flatGraph({ name, modules }: Modules): ModuleGraph {
  const all = { apigen: join(packageRoot, "build", "roots", "apigen.zig"), ...modules };
  const others = Object.entries(all).filter(([module]) => module !== name);
  const imports = [`${name}=apigen.source`, ...others.map(([module]) => module)].flatMap((module) => [
    "--dep",
    module,
  ]);
  return {
    root: [],
    modules: [
      ...others.flatMap(([module, path]) => [...imports, `-M${module}=${resolve(path)}`]),
      ...imports,
    ],
  };
}
