import type { Comparison } from "./comparison.js";
import { say } from "./report.js";
import { compareLikeBuilds, compareWires } from "./upgrade.js";

/** Judges what is not a declaration: the root file's name, the included modules and the copy of the runtime. */
export function compareRuntimes(comparison: Comparison): void {
  const { old, next } = comparison;
  const entry = comparison.entryNamed("apigen");
  const [root = "", newRoot = ""] = [old, next].map(({ api }) => api.library.root.file.path);
  if (root !== newRoot)
    comparison
      .entryNamed(root)
      .add("breaks-source", say`the root file, which build scripts name, is now ${newRoot}`);

  compareModules(comparison);

  const { wireVersion: version, errors, code } = old.runtime;
  const { wireVersion: newVersion, errors: newErrors, code: newCode } = next.runtime;
  if (version === undefined || newVersion === undefined)
    entry.add("unjudged", say`a runtime copy has no wire version`);
  else if (version === "1" && newVersion === "2") compareWires(comparison, next);
  else if (version === "2" && newVersion === "1") compareWires(comparison, old);
  else if (version !== newVersion)
    entry.add("breaks-built", say`the wire version went from ${version} to ${newVersion}`);
  else if ([...code].some(([path, text]) => (newCode.get(path) ?? text) !== text))
    entry.add("needs-rebuild", say`the runtime copy changed, within one wire version`);

  compareLikeBuilds(comparison);

  const added = newErrors.filter((name) => !errors.includes(name));
  const removed = errors.filter((name) => !newErrors.includes(name));
  if (added.length > 0)
    entry.add("needs-rebuild", say`through ${"anyerror"}, built consumers get ${added} as ${"UnknownError"}`);
  if (removed.length > 0 && !next.runtime.listsErrorsOfBodies)
    entry.add(
      "unjudged",
      say`if ${removed} can still cross as ${"anyerror"}, it now arrives as ${"UnknownError"}`,
    );
}

function compareModules(comparison: Comparison): void {
  const [before = [], after = []] = [comparison.old, comparison.next].map(({ api }) =>
    api.library.modules.flatMap(({ name }) => name ?? []),
  );
  for (const name of before.filter((each) => !after.includes(each)))
    comparison.entryNamed(`@${name}`).add("breaks-source", say`the library no longer includes this module`);
  // The build refuses a consumer that imports the source of an included module.
  for (const name of after.filter((each) => !before.includes(each)))
    comparison
      .entryNamed(`@${name}`)
      .add("breaks-source", say`this module is now included, so a consumer must take it from the API`);
}
