// A shared library links libc even if its source does not ask for it, and `std.posix` then has other types. This finds
// the errors that come from that, so that their messages can say so.
import { remember } from "../base/collections.js";
import { probeProgram } from "../emit/probe.js";
import type { Declaration } from "../syntax/tree.js";
import type { ProbeError } from "./errors.js";
import { missingModuleIn } from "./messages.js";
import { addsLibc } from "./modules.js";
import { failuresAmong, type Pass, type Subject, surveyOf } from "./probe-loop.js";
import { runProbe, type Toolchain } from "./probe-run.js";

/** The identities of the errors whose function compiles without libc. */
export async function causedByLibc(
  subject: Subject,
  toolchain: Toolchain,
  { target, mode }: Pass,
  failures: ReadonlyMap<Declaration, ProbeError>,
): Promise<Set<string>> {
  const examples = new Map<string, Declaration>();
  for (const [declaration, error] of addsLibc(toolchain, target) ? failures : [])
    if (missingModuleIn(error) === undefined) remember(examples, error.identity, () => declaration);
  if (examples.size === 0) return new Set();

  // Usually every error comes again, which one run shows.
  const withoutLibc = { ...toolchain, omitsLibc: true };
  const questions = (): ReturnType<typeof surveyOf> =>
    surveyOf([...examples.values()]).flatMap((question) => [
      question,
      { ask: "types", about: question.about },
    ]);
  const { errors } = await runProbe(
    withoutLibc,
    probeProgram(subject, questions(), [], new Map()),
    target,
    mode,
  );
  for (const { identity } of errors) examples.delete(identity);
  if (errors.length > 0) {
    const stillFailing = await failuresAmong(subject, withoutLibc, { target, mode }, questions());
    for (const [identity, declaration] of examples)
      if (stillFailing.has(declaration)) examples.delete(identity);
  }
  return new Set(examples.keys());
}
