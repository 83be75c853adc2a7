// Parses the flags that `generate`, `check` and `explain` share, and turns them into the generator's options.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../base/diagnostic.js";
import { readGraph } from "../module-graph.js";
import { checkedMark, type Marker, type Options, type Settings } from "../options.js";
import { packageVersion } from "../package-root.js";

type Flags = NonNullable<ParseArgsConfig["options"]>;
type Parsed<Given extends Flags> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

export const generatorFlags = {
  out: { type: "string", short: "o" },
  name: { type: "string" },
  all: { type: "boolean" },
  mark: { type: "string", multiple: true },
  "no-infer": { type: "boolean" },
  "no-inline": { type: "boolean" },
  "like-builds": { type: "boolean" },
  target: { type: "string", multiple: true },
  module: { type: "string", multiple: true },
  "include-module": { type: "string", multiple: true },
  "c-header": { type: "boolean" },
  "self-contained": { type: "boolean" },
  wire: { type: "string" },
  // Only the build helper of the same version passes the `internal-` flags. They may change in any release.
  "internal-version": { type: "string" },
  "internal-zig": { type: "string" },
  "internal-graph": { type: "string" },
  "internal-path": { type: "string", multiple: true },
} as const satisfies Flags;

export function parseFlags<Given extends Flags>(args: readonly string[], options: Given): Parsed<Given> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    // Node's message goes on to explain `--`, which is seldom the user's mistake.
    throw new UsageError(
      error instanceof Error ? error.message.replace(/\. To specify a positional.*/s, "") : String(error),
    );
  }
}

export function generatorOptions(
  root: string | undefined,
  values: Parsed<typeof generatorFlags>["values"],
): Options & Pick<Settings, "graph"> {
  const helper = values["internal-version"];
  if (helper !== undefined && helper !== packageVersion())
    throw new UsageError(
      `this is zig-apigen ${packageVersion()}, but the build helper is ${helper}: install the same version of both`,
    );
  const graph = values["internal-graph"];
  if (root === undefined) throw new UsageError("name the library's root file, such as lib.zig");
  const modules = (values.module ?? []).map((given): [string, string] => {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
    if (name === undefined || path === undefined)
      throw new UsageError(`--module takes NAME=PATH, not \`${given}\``);
    return [name, path];
  });
  return {
    root,
    out: values.out,
    name: values.name,
    all: values.all,
    marks: marksOf(values.mark ?? []),
    infer: !values["no-infer"],
    inline: !values["no-inline"],
    likeBuilds: values["like-builds"],
    targets: values.target,
    modules: Object.fromEntries(modules),
    includeModules: values["include-module"],
    cHeader: values["c-header"],
    selfContained: values["self-contained"],
    wire: wireVersion(values.wire),
    zig: values["internal-zig"],
    graph: graph === undefined ? undefined : readGraph(graph, values["internal-path"] ?? []),
  };
}

function marksOf(flags: readonly string[]): Options["marks"] {
  const marks = new Map<string, Marker[]>();
  for (const flag of flags) {
    // A quoted name in the path may hold `=`, and no marker does.
    const [, path, given] = /^(.+)=([^=]*)$/s.exec(flag) ?? [];
    if (path === undefined || given === undefined)
      throw new UsageError(`--mark takes PATH=MARKER, not \`${flag}\``);
    marks.set(path, [...(marks.get(path) ?? []), checkedMark(path, given).marker]);
  }
  return Object.fromEntries(marks);
}

function wireVersion(given: string | undefined): Options["wire"] {
  if (given === undefined) return undefined;
  if (given !== "1" && given !== "2") throw new UsageError(`--wire takes 1 or 2, not \`${given}\``);
  return given === "1" ? 1 : 2;
}

export function atMost(count: number, positionals: readonly string[]): void {
  if (positionals.length > count) throw new UsageError(`unexpected argument \`${positionals[count]}\``);
}
