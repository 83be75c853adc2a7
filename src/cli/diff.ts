// `zig-apigen diff`: compares two output folders, or one folder with itself at a git revision. `review/diff/` judges
// the changes.
import { UsageError } from "../base/diagnostic.js";
import { formats } from "../review/diff/formats.js";
import { diff } from "../review/diff/index.js";
import { folderSnapshot, revisionSnapshot } from "../review/diff/snapshot.js";
import { atMost, parseFlags } from "./arguments.js";

const flags = {
  base: { type: "string" },
  format: { type: "string", default: "text" },
  out: { type: "string", short: "o" },
} as const;

export async function diffCommand(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, flags);
  const { base, format, out } = values;
  const render = Object.entries(formats).find(([name]) => name === format)?.[1];
  if (!render) throw new UsageError(`--format takes text, markdown or json, not \`${format}\``);
  const folders = out === undefined ? positionals : [...positionals, out];
  atMost(base === undefined ? 2 : 1, folders);
  if (base === undefined && folders.length < 2)
    throw new UsageError("name the old and the new output folder, or a git revision with --base");

  const folder = folders.at(-1) ?? "apigen";
  const next = folderSnapshot(folder);
  const old = base === undefined ? folderSnapshot(folders[0] ?? "") : revisionSnapshot(folder, base);
  // The pull request that first commits an API breaks nothing.
  const report = await diff(base !== undefined && old.files.size === 0 ? undefined : old, next);
  process.stdout.write(render(report));
  return report.breaks ? 3 : 0;
}
