// Checks that edits to hidden bodies leave the compiler's answers unchanged. It repeats only the probe's questions
// that the edits can affect, which is much faster than a full probe.
import { type Files, text } from "../emit/files.js";
import { spellName } from "../syntax/literals.js";
import { mentionOf } from "../model/uses/dependents.js";
import { dynamicLibraryIn } from "../toolchain/messages.js";
import { librariesOfSystems, withoutPic } from "../toolchain/other-systems.js";
import { type ProbeResult, runProbe, type Toolchain } from "../toolchain/probe-run.js";
import { exitWith } from "../toolchain/short-cuts.js";
import { calledAtComptime, errorSetsIn, watch } from "../toolchain/transcript.js";
import type { Edited } from "./edits.js";
import { type Asked, assemble, type Code, type Memory, type RememberedProbe } from "./memory.js";

/** Returns the memory for the edited sources, or undefined if any answer may have changed. */
export async function confirm({ memory, bodies }: Edited, toolchain: Toolchain): Promise<Memory | undefined> {
  const { probe } = memory;
  if (!probe || bodies.length === 0) return memory;
  const reached = reachedFrom(bodies, memory, probe);
  // What runs at compile time can shape a type, or choose a branch in any caller.
  if (!reached || bodies.some(({ watchId }) => probe.ranAtComptime.has(watchId ?? -1))) return undefined;
  const asked = probe.asked.filter((_, id) => reached === "all" || reached.has(id));
  if (asked.some(({ hasFailed }) => hasFailed)) return undefined;

  const library = libraryCopy(memory, probe, new Set(asked));
  const run = (lines: readonly string[], triple: string | undefined, mode: string): Promise<ProbeResult> => {
    const root = `probe/${memory.sources[0]?.path}`;
    const files = new Map(library).set(root, text(`${probe.files.get(root)}${lines.join("\n")}\n`));
    return runProbe(toolchain, { files, isLowered: true }, triple, mode);
  };
  const compiles = asked.map((each) => each.compiles);
  const results = await Promise.all(
    probe.passes.map(async ({ triple, mode, analysesAll, errorSets }) => {
      const sets = asked.flatMap(({ errors }) => (errors && errorSets.has(errors.id) ? errors : []));
      const lines = [...(analysesAll ? compiles : []), ...sets.map(({ line }) => line)];
      // Even with no question, the first pass shows that the edited files are valid.
      if (lines.length === 0 && mode !== "Debug") return [];
      const { reports, errors } = await run(lines, triple, mode);
      const answers = errorSetsIn(reports);
      const isSame = sets.every(({ id }) => answers.get(id) === errorSets.get(id));
      return isSame && errors.length === 0 && reports.some(({ kind }) => kind === "target")
        ? reports
        : undefined;
    }),
  );
  if (results.includes(undefined)) return undefined;
  if (probe.searchedForOtherSystems) {
    const systemOfLibrary = await librariesOfSystems(toolchain);
    const { errors } = await run(compiles, withoutPic, "Debug");
    if (errors.some((error) => systemOfLibrary(dynamicLibraryIn(error)))) return undefined;
  }

  const reports = results.flatMap((each) => each ?? []);
  const ran = calledAtComptime(reports);
  const scopes = reports.flatMap(({ kind, words }) => (kind === "scope" ? spellName(words[0] ?? "") : []));
  const found = new Set(scopes.filter((scope) => !probe.writtenScopes.has(scope)));
  if (found.size !== probe.foundScopes.size || [...found].some((scope) => !probe.foundScopes.has(scope)))
    return undefined;
  return { ...memory, probe: { ...probe, ranAtComptime: new Set([...probe.ranAtComptime, ...ran]) } };
}

/**
 * The nearest declarations that the probe asked about and that lead to `edited`, judged by the names that they
 * mention. If those still compile and keep their error sets, their callers do too. Undefined if `edited` can be
 * reached from code that no question covers.
 */
function reachedFrom(
  edited: readonly Code[],
  { sources }: Memory,
  probe: RememberedProbe,
): Set<number> | "all" | undefined {
  const codeOf = sources.map(({ bodies, otherCode }) => [
    ...bodies.filter(({ isTest }) => !isTest),
    ...otherCode,
  ]);
  // Only a run over everything shows that a scope is still in use.
  let needsAll = probe.foundScopes.size > 0;
  const asked = new Set<number>();
  const reached = new Set(edited);
  for (const code of reached) {
    if (code.asked !== undefined) asked.add(code.asked);
    if (code.asked !== undefined && probe.asked[code.asked]?.isFunction) continue;
    if (code.name === undefined) return undefined;
    // Generic code of another module may call a public function, as `std.fmt` does `format`.
    needsAll ||= code.isPublic;
    const mention = mentionOf(code.name);
    for (const other of code.isPublic ? codeOf.flat() : (codeOf.find((all) => all.includes(code)) ?? []))
      if (mention.test(other.text) || (!code.isPublic && other.text.includes("@field"))) reached.add(other);
  }
  return needsAll ? "all" : asked;
}

/**
 * The probe's files. A function that is known to compile has its body skipped, unless the function is in
 * `inQuestion`.
 */
function libraryCopy(
  { sources }: Memory,
  probe: RememberedProbe,
  inQuestion: ReadonlySet<Asked | undefined>,
): Files {
  const files: Files = new Map(Array.from(probe.files, ([path, contents]) => [path, text(contents)]));
  for (const source of sources) {
    const copy = assemble(source, source.probedGaps, ({ watchId, canBeCut, asked }) => {
      const isCut = canBeCut && !inQuestion.has(probe.asked[asked ?? -1]);
      return (watchId === undefined ? "" : watch(watchId)) + (isCut ? exitWith([]) : "");
    });
    files.set(`lowered/${source.path}`, text(copy));
  }
  return files;
}
