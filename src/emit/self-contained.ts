// `--self-contained` makes an output folder that is committed whole, so that builds need no Node. The folder gets
// `sources.txt`, with the flags and a digest of every source and output. `build/tool/verify.zig` reads that file to
// detect a folder that is out of date.
import { createHash } from "node:crypto";
import { toBytes } from "../base/bytes.js";
import type { Library } from "../model/load/library.js";
import type { Settings } from "../options.js";
import { type Files, text } from "./files.js";

export const sourceListPath = "exports/sources.txt";

const heading = "# What zig-apigen made this folder from. The build helper checks it. Format 1.";

export function selfContained(output: Files, library: Library, settings: Settings): Files {
  const files = new Map(output);
  const isLowered = files.has(`lowered/${library.root.file.path}`);
  if (!library.assets.has(".gitignore")) files.delete("lowered/.gitignore");
  if (isLowered && !library.assets.has(".gitattributes"))
    files.set("lowered/.gitattributes", text("* linguist-generated gitlab-generated\n"));

  // The root file comes first. The text of a Zig file is already normalized, as `normalizedText` would do it.
  const zigFiles = [...[...library.files.values()].map(({ file }) => file), ...library.testFiles.values()];
  const sources = new Map(zigFiles.map(({ path, source }) => [path, source.text]));
  for (const [path, contents] of library.assets) sources.set(path, normalizedText(contents));

  // Line ends matter in an embedded file, and a checkout may change them. A copy is therefore compared with its
  // original, and has no digest.
  const isCopy = (path: string, contents: Buffer): boolean =>
    library.assets.get(path.slice(path.indexOf("/") + 1))?.equals(contents) ?? false;
  const lines = [
    ...flagsOf(settings).map((flag) => `flag ${escapeField(toBytes(flag))}`),
    ...[...sources].map(([path, contents]) => `source ${escapeField(path)} ${digest(contents)}`),
    ...[...files].map(([path, contents]) =>
      isCopy(path, contents)
        ? `copy ${escapeField(path)}`
        : `output ${escapeField(path)} ${digest(normalizedText(contents))}`,
    ),
  ];
  return files.set(sourceListPath, text([heading, ...lines, ""].join("\n")));
}

/** As `flags` in `build/command.zig` spells them. */
function flagsOf({
  name,
  all,
  marks,
  infer,
  inline,
  wire,
  targets,
  cHeader,
  likeBuilds,
  includeModules,
}: Settings): string[] {
  return [
    `--name=${name}`,
    `--wire=${wire}`,
    ...(all ? ["--all"] : []),
    ...marks.map(({ path, marker }) => `--mark=${path}=${marker}`),
    ...(infer ? targets.map((triple) => `--target=${triple}`) : ["--no-infer"]),
    ...(inline ? [] : ["--no-inline"]),
    ...(cHeader ? ["--c-header"] : []),
    ...(likeBuilds ? ["--like-builds"] : []),
    ...includeModules.map((module) => `--include-module=${module}`),
  ];
}

/** Removes what an editor or a checkout may add: a byte-order mark, and a carriage return before a line feed. */
function normalizedText(contents: Buffer): string {
  return contents.toString("latin1").replace(/^\xef\xbb\xbf|\r(?=\n)/g, "");
}

function digest(bytes: string): string {
  return createHash("sha256").update(bytes, "latin1").digest("hex");
}

function escapeField(bytes: string): string {
  return bytes.replace(/[^!-~\x80-\xff]|%/g, (byte) => `%${text(byte).toString("hex")}`);
}
