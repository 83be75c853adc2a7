import { type ProbeInput, probeProgram, type Question } from "../emit/probe.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Obstacle } from "../model/plan/facts.js";
import type { Declaration } from "../syntax/tree.js";
import { BrokenCode } from "./broken-code.js";
import { codeDeclarations, dependentsOf } from "./dependents.js";
import { type ProbeError, runProbe, type Toolchain } from "./probe-run.js";
import { isLarge } from "./short-cuts.js";

const systemLibrary = String.raw`(?:kernel|advapi|user|gdi|shell|ole|oleaut|ws2_|crypt|secur|comctl|comdlg|imm|opengl)32|ntdll|bcrypt|shlwapi|winmm|dbghelp|psapi|userenv|iphlpapi|dwmapi|mswsock|api-ms-win[\w-]+`;
const mention = new RegExp(String.raw`extern\s+"(?:${systemLibrary})"|\bos\s*\.\s*windows\b`, "i");
const dependency = new RegExp(`^dependency on dynamic library ['"](${systemLibrary})['"]`, "i");
export const withoutPic = "x86_64-linux-musl";

export function mentionsWindows(text: string): boolean {
  return mention.test(text);
}

/** Whether an error of a run for `withoutPic` is about a call into Windows. */
export function callsWindows({ message }: ProbeError): boolean {
  return dependency.test(message);
}

/**
 * Finds the functions that call into Windows on any target. They compile everywhere, but a library that
 * exports one does not load. Without position-independent code, the compiler reports each such call.
 */
export async function windowsOnly(
  subject: ProbeInput,
  toolchain: Toolchain,
  candidates: readonly Declaration[],
): Promise<Map<Declaration, Obstacle>> {
  const { plan } = subject;
  const found = new Map<Declaration, Obstacle>();
  if (![...plan.library.files.values()].some(({ file }) => mention.test(file.source.text))) return found;

  if (isLarge(candidates) && !(await anyMentionLinks(subject, toolchain))) return found;

  if (toolchain.transcript && candidates.length > 0) toolchain.transcript.searchedForWindowsCalls = true;
  const brokenCode = new BrokenCode(plan, dependency);
  for (let left = candidates; left.length > 0;) {
    const questions = left.map((about): Question => ({ ask: "survey", about }));
    const program = probeProgram(subject, questions, [], brokenCode.edits());
    const { errors } = await runProbe(toolchain, program, withoutPic, "Debug");
    const real = brokenCode.learn(errors);
    if (!real) continue;
    const before = found.size;
    for (const { message, subject } of real) {
      const library = dependency.exec(message)?.[1];
      if (!library || !subject || !("ask" in subject) || subject.ask === "default") continue;
      const reason = `it calls into \`${library}\`, and no \`--target\` is Windows`;
      if (!found.has(subject.about)) found.set(subject.about, { id: "windows-only", reason });
    }
    left = found.size > before ? left.filter((declaration) => !found.has(declaration)) : [];
  }
  return found;
}

/** Most mentions are behind a test of the target. Compiling only the functions that have one shows that quickly. */
async function anyMentionLinks(subject: ProbeInput, toolchain: Toolchain): Promise<boolean> {
  const { library } = subject.plan;
  const canBeCompiled = (each: Declaration): boolean =>
    each.kind === "function" && each.body !== undefined && !mustBeCarried(each);
  const mentioning = codeDeclarations(library).filter((each) => mention.test(each.container.file.text(each)));
  const functions = [...dependentsOf(library, mentioning, (each) => !canBeCompiled(each))].filter(
    canBeCompiled,
  );
  const questions = functions.map((about): Question => ({ ask: "survey", about }));
  const { errors } = await runProbe(
    toolchain,
    probeProgram(subject, questions, [], new Map()),
    withoutPic,
    "Debug",
  );
  return errors.some(callsWindows);
}
