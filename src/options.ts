// `Options` is what a caller of the generator gives. `settle` checks the options and fills in the defaults, which
// gives the `Settings` that the passes read.
import { UsageError } from "./base/diagnostic.js";
import { defaultName } from "./default-name.js";
import type { ModuleGraph } from "./module-graph.js";

const markers = ["skip", "opaque", "comptime", "all"] as const;

/** A marker that can be given from outside the source: `"skip"` is `@api(skip)`. */
export type Marker = (typeof markers)[number];

export interface Options {
  /** The library's root file. */
  readonly root: string;
  /** The output folder. Default: `apigen`. */
  readonly out?: string;
  /** The library's name and symbol prefix. Default: the root file's stem, or for `root.zig` its package or folder. */
  readonly name?: string;
  /** As `//! @api(all)` in every file. */
  readonly all?: boolean;
  /** Markers for source that cannot be edited, by the path of the declaration. */
  readonly marks?: Readonly<Record<string, Marker | readonly Marker[]>>;
  /** Whether to ask the compiler for inferred error sets and sealed fields. Default: true. */
  readonly infer?: boolean;
  /** Whether wrappers are `inline`. Default: true. */
  readonly inline?: boolean;
  /** Whether one build makes every binary, so that only what holds or passes an error is sealed. */
  readonly likeBuilds?: boolean;
  /** The target triples to probe. Default: this machine. */
  readonly targets?: readonly string[];
  /** The root file of each named module that the library imports. */
  readonly modules?: Readonly<Record<string, string>>;
  /** The names of those modules that are part of the library, as its own files are. */
  readonly includeModules?: readonly string[];
  /** Whether to write `include/NAME.h`, which declares the exact symbols for C. */
  readonly cHeader?: boolean;
  /** Whether the output is to be committed whole, for builds that have no Node. */
  readonly selfContained?: boolean;
  /** `1` writes output that works with binaries of the first wire format. Default: the current one, 2. */
  readonly wire?: 1 | 2;
  /** The compiler to run. Default: the environment variable `ZIG`, or else `zig`. */
  readonly zig?: string;
}

export interface Mark {
  readonly path: string;
  readonly marker: Marker;
}

export interface Settings extends Required<Omit<Options, "marks">> {
  readonly marks: readonly Mark[];
  readonly graph?: ModuleGraph;
}

export function checkedMark(path: string, given: string): Mark {
  const marker = markers.find((known) => known === given);
  if (marker === undefined)
    throw new UsageError(
      `the marker for \`${path}\` must be skip, opaque, comptime or all, not \`${given}\``,
    );
  return { path, marker };
}

export function settle(options: Options & Pick<Settings, "graph">): Settings {
  if (!options.root.endsWith(".zig"))
    throw new UsageError(`the root file must be a .zig file, not \`${options.root}\``);
  const name = options.name ?? defaultName(options.root);
  // The name is also a module's, in `@import` and on the compiler's command line.
  if (/^(std|builtin|root|)$|\.(zig|zon)$|[=\0]/.test(name)) {
    throw new UsageError(
      `\`${name}\` cannot be the name of a module, so give the library another with --name`,
    );
  }
  if (options.out === "") throw new UsageError("the output folder has no name");
  if (![undefined, 1, 2].includes(options.wire)) throw new UsageError("the wire version is 1 or 2");
  if (options.likeBuilds && options.wire === 1) throw new UsageError("--like-builds cannot go with --wire 1");
  if (options.includeModules?.length && options.wire === 1)
    throw new UsageError("--include-module cannot go with --wire 1");
  if (options.cHeader) checkHeaderOptions(options, name);
  return {
    root: options.root,
    name,
    out: options.out ?? "apigen",
    all: options.all ?? false,
    marks: Object.entries(options.marks ?? {}).flatMap(([path, given]) =>
      [...new Set([given].flat())].map((marker) => checkedMark(path, marker)),
    ),
    infer: options.infer ?? true,
    inline: options.inline ?? true,
    likeBuilds: options.likeBuilds ?? false,
    targets: options.targets ?? [],
    modules: options.modules ?? {},
    includeModules: [...new Set(options.includeModules)],
    cHeader: options.cHeader ?? false,
    selfContained: options.selfContained ?? false,
    wire: options.wire ?? 2,
    graph: options.graph,
    zig: options.zig ?? (process.env.ZIG || "zig"),
  };
}

function checkHeaderOptions({ infer, wire }: Options, name: string): void {
  if (infer === false)
    throw new UsageError("--c-header asks the compiler for the types, so it cannot go with --no-infer");
  if (wire === 1) throw new UsageError("--c-header cannot go with --wire 1");
  if (/[/\\]/.test(name))
    throw new UsageError(
      `\`${name}.h\` cannot be the name of a file, so give the library another with --name`,
    );
}
