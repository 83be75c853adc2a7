// Retries failed functions in a different kind of build. A function that does not compile in the shared library may
// compile in the program that its author had in mind: a test, or a program without libc, where `std.posix` has other
// types.
import { remember } from "../base/collections.js";
import { probeProgram } from "../emit/probe.js";
import type { Declaration } from "../syntax/tree.js";
import type { ProbeError } from "./errors.js";
import { missingModuleIn } from "./messages.js";
import { failuresAmong, type Pass, type Subject, surveyOf } from "./probe-loop.js";
import { runProbe, type Toolchain } from "./probe-run.js";

/** The declarations among `failures` that compile in the other build, which `subject` and `toolchain` describe. */
export async function compilingIn(
  subject: Subject,
  toolchain: Toolchain,
  { target, mode }: Pass,
  failures: ReadonlyMap<Declaration, ProbeError>,
): Promise<Set<Declaration>> {
  const examples = new Map<string, Declaration>();
  for (const [declaration, error] of failures)
    if (missingModuleIn(error) === undefined) remember(examples, error.identity, () => declaration);
  if (examples.size === 0) return new Set();

  // Usually the other build has the same errors. One run with one example of each error shows that cheaply.
  const program = probeProgram(subject, questionsAbout([...examples.values()]), [], new Map());
  for (const { identity } of (await runProbe(toolchain, program, target, mode)).errors)
    examples.delete(identity);
  const candidates = [...failures].flatMap(([declaration, { identity }]) =>
    examples.has(identity) ? declaration : [],
  );
  const stillFailing = await failuresAmong(subject, toolchain, { target, mode }, questionsAbout(candidates));
  return new Set(candidates.filter((each) => !stillFailing.has(each)));
}

function questionsAbout(declarations: readonly Declaration[]): ReturnType<typeof surveyOf> {
  return surveyOf(declarations).flatMap((question) => [question, { ask: "types", about: question.about }]);
}
