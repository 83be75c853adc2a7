// Finds the functions that call into a library of Windows or WASI on any target. They compile everywhere, but a library
// that exports one does not load. Without position-independent code, the compiler reports each such call.
import { probeProgram } from "../emit/probe.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Obstacle } from "../model/plan/facts.js";
import type { Declaration } from "../syntax/tree.js";
import { codeDeclarations, dependentsOf } from "./dependents.js";
import type { ProbeError } from "./errors.js";
import { dynamicLibraryIn } from "./messages.js";
import { failuresAmong, type Subject, surveyOf } from "./probe-loop.js";
import { runProbe, type Toolchain } from "./probe-run.js";
import { isLarge } from "./short-cuts.js";

const windowsLibrary = String.raw`(?:kernel|advapi|user|gdi|shell|ole|oleaut|ws2_|crypt|secur|comctl|comdlg|imm|opengl)32|ntdll|bcrypt|shlwapi|winmm|dbghelp|psapi|userenv|iphlpapi|dwmapi|mswsock|api-ms-win[\w-]+`;
const wasiLibrary = String.raw`wasi_\w+`;
const mention = new RegExp(
  String.raw`extern\s+"(?:${windowsLibrary}|${wasiLibrary})"|\bos\s*\.\s*(?:windows|wasi)\b`,
  "i",
);
export const withoutPic = "x86_64-linux-musl";

export type System = "Windows" | "WASI";

export function mentionsOtherSystem(text: string): boolean {
  return mention.test(text);
}

/** The system that an error of a run for `withoutPic` is about a call into. */
export function systemCalledIn(error: ProbeError): System | undefined {
  const matches = (pattern: string): boolean =>
    new RegExp(`^(?:${pattern})$`, "i").test(dynamicLibraryIn(error) ?? "");
  return matches(windowsLibrary) ? "Windows" : matches(wasiLibrary) ? "WASI" : undefined;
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
  const { files } = subject.plan.library;
  if (candidates.length === 0 || ![...files.values()].some(({ file }) => mention.test(file.source.text)))
    return found;
  if (isLarge(candidates) && !(await anyMentionLinks(subject, toolchain))) return found;

  if (toolchain.transcript) toolchain.transcript.searchedForOtherSystems = true;
  const pass = { target: withoutPic, mode: "Debug" };
  for (const [declaration, error] of await failuresAmong(subject, toolchain, pass, candidates)) {
    const system = error && systemCalledIn(error);
    if (!system) continue;
    const reason = `it calls into \`${dynamicLibraryIn(error)}\`, and no \`--target\` is ${system}`;
    found.set(declaration, {
      system,
      obstacle: { id: system === "Windows" ? "windows-only" : "wasi-only", reason },
    });
  }
  return found;
}

/** Most mentions are behind a test of the target. Compiling only the functions that have one shows that quickly. */
async function anyMentionLinks(subject: Subject, toolchain: Toolchain): Promise<boolean> {
  const { library } = subject.plan;
  const canBeCompiled = (each: Declaration): boolean =>
    each.kind === "function" && each.body !== undefined && !mustBeCarried(each);
  const mentioning = codeDeclarations(library).filter((each) => mention.test(each.container.file.text(each)));
  const functions = [...dependentsOf(library, mentioning, (each) => !canBeCompiled(each))].filter(
    canBeCompiled,
  );
  const program = probeProgram(subject, surveyOf(functions), [], new Map());
  return (await runProbe(toolchain, program, withoutPic, "Debug")).errors.some(systemCalledIn);
}
