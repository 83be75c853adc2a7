import { fromBytes } from "../../base/bytes.js";
import { asWarning, type Diagnostic, problem } from "../../base/diagnostic.js";
import type { Plan } from "./plan.js";
import { summarize } from "./summary.js";

/** Warns if no function is offered, which almost always means that the author has not added markers yet. */
export function checkSomethingIsOffered(plan: Plan): Diagnostic[] {
  const { bound, carried, leftOut } = summarize(plan);
  // The summary does not count a function inside a value that is copied whole.
  const hasPlainMarker = [...plan.library.files.values()].some(({ file }) =>
    file.markers.some(({ argument }) => argument.trim() === ""),
  );
  if (bound + carried > 0 || hasPlainMarker) return [];
  const advice = "write `/// @api` above a `pub fn`, or pass `--all` to offer every one";
  const notes = [
    { message: "in build.zig, `--all` is `.all = true`" },
    ...(leftOut > 0 ? [{ message: `\`zig-apigen explain\` says why each of ${leftOut} is left out` }] : []),
  ];
  const root = fromBytes(plan.library.root.file.path);
  return [
    asWarning(problem("nothing-offered", { message: `\`${root}\` offers no function: ${advice}` }, ...notes)),
  ];
}
