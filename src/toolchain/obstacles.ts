// Turns a compile error into an obstacle: the reason that the API gives for leaving a declaration out.
import { fromBytes } from "../base/bytes.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Obstacle } from "../model/plan/facts.js";
import { missingModule } from "../model/plan/faults.js";
import type { Plan } from "../model/plan/plan.js";
import { memberAt } from "./causes.js";
import type { ProbeError } from "./errors.js";
import { missingModuleIn, withoutCounters } from "./messages.js";

const onlyWithLibc = "; it does compile without libc, but a shared library links libc on this target";

export function obstacleFor(plan: Plan, error: ProbeError, isCausedByLibc = false): Obstacle {
  const module = missingModuleIn(error);
  if (module !== undefined) return missingModule(module);
  const message = withoutCounters(error.message) + (isCausedByLibc ? onlyWithLibc : "");
  const output = fromBytes(error.text);
  const spot = error.way.find((step) => step.spot)?.spot;
  // A line number in the API would change with every edit above that line, so only the reason for a mistake has one.
  if (!spot || isDeliberate(plan, error)) return { id: "does-not-compile", reason: message, output };
  const mistake = spot.file.source.note(spot.offset, message);
  const reason = `${spot.file.path}:${mistake.location?.line}: ${message}`;
  return { id: "does-not-compile", reason, output, mistake };
}

/**
 * Whether the error is the library's own `@compileError`, which means that the code is not for this build. One in a
 * generic function does not count, since it may report a caller's mistake.
 */
function isDeliberate(plan: Plan, { way }: ProbeError): boolean {
  const spot = way[0]?.spot;
  const holder = spot && memberAt(plan, spot);
  const isGeneric = holder?.kind === "function" && mustBeCarried(holder);
  return !isGeneric && spot?.file.source.text.startsWith("@compileError", spot.offset) === true;
}
