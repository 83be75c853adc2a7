// Finds the functions that call into a library of Windows or WASI whatever the target is. They compile everywhere,
// but a shared library that exports one fails to load on other systems. The probe runs for a target without
// position-independent code, because there the compiler reports each call into a dynamic library as an error.
import { probeProgram } from "../emit/probe.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Obstacle } from "../model/plan/facts.js";
import type { Declaration } from "../syntax/tree.js";
import { codeDeclarations, dependentsOf } from "../model/uses/dependents.js";
import type { ProbeError } from "./errors.js";
import { dynamicLibraryIn } from "./messages.js";
import { systemLibraries } from "./modules.js";
import { failuresAmong, type Subject, surveyOf } from "./probe-loop.js";
import { runProbe, type Toolchain } from "./probe-run.js";
import { isLarge } from "./short-cuts.js";
import { ZigFolder } from "./zig-folder.js";

const namedLibrary = /extern\s*"(?!c")([^"\n]+)"/g;
const systemOfStd = /\bos\s*\.\s*(?:windows|wasi)\b/;
export const withoutPic = "x86_64-linux-musl";

export type System = "Windows" | "WASI";

export function mayMentionOtherSystem(text: string): boolean {
  return systemOfStd.test(text) || text.match(namedLibrary) !== null;
}

/**
 * Returns a function that tells which system a library belongs to, from its name in an `extern`. A library that the
 * build links itself belongs to none.
 */
export async function librariesOfSystems(
  toolchain: Toolchain,
): Promise<(name?: string) => System | undefined> {
  const ofWindows = (await ZigFolder.of(toolchain)).windowsLibraries();
  for (const linked of systemLibraries(toolchain)) ofWindows.delete(linked.toLowerCase());
  return (name = "") =>
    ofWindows.has(name.toLowerCase()) ? "Windows" : name.startsWith("wasi_") ? "WASI" : undefined;
}

export function systemOf(os: string | undefined): System | undefined {
  return os === "windows" || os === "uefi" ? "Windows" : os === "wasi" ? "WASI" : undefined;
}

/** Each of `candidates` compiles for some target. */
export async function callsIntoOtherSystems(
  subject: Subject,
  toolchain: Toolchain,
  candidates: readonly Declaration[],
): Promise<Map<Declaration, { system: System; obstacle: Obstacle }>> {
  const found = new Map<Declaration, { system: System; obstacle: Obstacle }>();
  const { library } = subject.plan;
  const texts = Array.from(library.files.values(), ({ file }) => file.source.text);
  if (candidates.length === 0 || !texts.some(mayMentionOtherSystem)) return found;
  const systemOfLibrary = await librariesOfSystems(toolchain);
  const mentions = (text: string): boolean =>
    systemOfStd.test(text) || [...text.matchAll(namedLibrary)].some(([, name]) => systemOfLibrary(name));
  const mentioning = codeDeclarations(library).filter((each) => mentions(each.container.file.text(each)));
  if (mentioning.length === 0) return found;
  if (isLarge(candidates)) {
    const errors = await errorsNear(subject, toolchain, mentioning);
    if (!errors.some((error) => systemOfLibrary(dynamicLibraryIn(error)))) return found;
  }

  if (toolchain.transcript) toolchain.transcript.searchedForOtherSystems = true;
  const pass = { target: withoutPic, mode: "Debug" };
  for (const [declaration, error] of await failuresAmong(subject, toolchain, pass, surveyOf(candidates))) {
    const name = error && dynamicLibraryIn(error);
    const system = systemOfLibrary(name);
    if (!system) continue;
    const reason = `it calls into \`${name}\`, and no \`--target\` is ${system}`;
    found.set(declaration, {
      system,
      obstacle: { id: system === "Windows" ? "windows-only" : "wasi-only", reason },
    });
  }
  return found;
}

/**
 * Most mentions of another system are behind a test of the target. Compiling only the nearest functions shows that
 * quickly.
 */
async function errorsNear(
  subject: Subject,
  toolchain: Toolchain,
  mentioning: readonly Declaration[],
): Promise<readonly ProbeError[]> {
  const { library } = subject.plan;
  const canBeCompiled = (each: Declaration): boolean =>
    each.kind === "function" && each.body !== undefined && !mustBeCarried(each);
  const functions = [...dependentsOf(library, mentioning, (each) => !canBeCompiled(each))].filter(
    canBeCompiled,
  );
  const program = probeProgram(subject, surveyOf(functions), [], new Map());
  return (await runProbe(toolchain, program, withoutPic, "Debug")).errors;
}
