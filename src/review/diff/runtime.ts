import type { Comparison } from "./comparison.js";
import type { Release } from "./release.js";
import { say } from "./report.js";
import { compareWires } from "./upgrade.js";

const knownErrors = /^pub const Errors = ([^]*?);$/m;

/** Judges what is not a declaration: the root file's name and the copy of the runtime. */
export function compareRuntimes(comparison: Comparison): void {
  const { old, next } = comparison;
  const entry = comparison.entry(undefined, undefined, "apigen");
  const [root = "", newRoot = ""] = [old, next].map(
    ({ declarations }) => declarations.library.root.tokens.source.path,
  );
  if (root !== newRoot)
    comparison
      .entry(undefined, undefined, root)
      .add("breaks-source", say`the root file, which build scripts name, is now ${newRoot}`);

  const [version, newVersion] = [old, next].map(wireVersionOf);
  const paths = new Set([...old.runtime.keys(), ...next.runtime.keys()]);
  const codeOf = ({ runtime }: Release, path: string): string | undefined =>
    path === "library.zig" ? runtime.get(path)?.replace(knownErrors, "") : runtime.get(path);
  if (version === undefined || newVersion === undefined)
    entry.add("unjudged", say`a runtime copy has no wire version`);
  else if (version === "1" && newVersion === "2") compareWires(comparison, next);
  else if (version === "2" && newVersion === "1") compareWires(comparison, old);
  else if (version !== newVersion)
    entry.add("breaks-built", say`the wire version went from ${version} to ${newVersion}`);
  else if ([...paths].some((path) => codeOf(old, path) !== codeOf(next, path)))
    entry.add("needs-rebuild", say`the runtime copy changed, within one wire version`);

  const [errors = [], newErrors = []] = [old, next].map(errorsOf);
  const added = newErrors.filter((name) => !errors.includes(name));
  const removed = errors.filter((name) => !newErrors.includes(name));
  if (added.length > 0)
    entry.add("needs-rebuild", say`through ${"anyerror"}, built consumers get ${added} as ${"UnknownError"}`);
  if (removed.length > 0)
    entry.add(
      "unjudged",
      say`if ${removed} can still cross as ${"anyerror"}, it now arrives as ${"UnknownError"}`,
    );
}

function wireVersionOf({ runtime }: Release): string | undefined {
  return /^pub const wire_version = (\d+);$/m.exec([...runtime.values()].join("\n"))?.[1];
}

/** The names in the list, and the error sets of `std` that are joined to it. */
function errorsOf({ runtime }: Release): string[] {
  const list = knownErrors.exec(runtime.get("library.zig") ?? "")?.[1] ?? "";
  return list.replace(/^error/, "").match(/(?:@?"(?:[^"\\]|\\.)*"|[^\s{},|"])+/g) ?? [];
}
