// Parses a snapshot of an output folder into the API, the shims and the facts about its runtime.
import { fromBytes } from "../../base/bytes.js";
import { problem, Refusal, refuseIfAny } from "../../base/diagnostic.js";
import { listingName } from "../../disk/listing.js";
import { moduleListPath, readListOfModules } from "../../disk/module-list.js";
import { likeBuildsFile } from "../../emit/like-builds.js";
import { v2SymbolsFile } from "../../emit/v2-symbols.js";
import { loadLibrary } from "../../model/load/library.js";
import { folderOfModule } from "../../model/load/modules.js";
import { runtimeFolderOf } from "../../model/load/runtime-import.js";
import type { Grammar } from "../../syntax/grammar/grammar.js";
import { quote } from "../../syntax/literals.js";
import { parse } from "../../syntax/parser.js";
import { Source } from "../../syntax/source.js";
import type { Container } from "../../syntax/tree.js";
import { Api } from "./api.js";
import { readRuntimeCopy, type RuntimeCopy } from "./runtime-copy.js";
import type { Snapshot } from "./snapshot.js";

/** One version of a generated API, parsed. */
export interface Release {
  readonly name: string;
  readonly api: Api;
  readonly runtime: RuntimeCopy;
  /** The root file of the shims, if they were committed too. */
  readonly shims: Container | undefined;
  /** The lines of the list of `.v2_` symbols, if a probe ran. */
  readonly v2Symbols: ReadonlySet<string> | undefined;
  /** The symbols that `--like-builds` changes, if that flag was given. */
  readonly likeBuilds: ReadonlySet<string> | undefined;
}

export function readRelease(grammar: Grammar, snapshot: Snapshot): Release {
  const output = new Output(grammar, snapshot);
  const [{ root, runtimeFolder } = notAnOutput(snapshot), another] = output.roots();
  const inRuntime = (path: string): string => `api/${runtimeFolder}${path}`;
  const texts = output
    .zigFilesIn(inRuntime(""))
    .map((path) => [path, output.text(inRuntime(path)) ?? ""] as const);
  const runtime = readRuntimeCopy(new Map(texts), (path) => output.tree(inRuntime(path)));
  if (another || runtime.libraryName === undefined) notAnOutput(snapshot);
  const linesOf = (path: string): Set<string> | undefined => {
    const text = output.text(inRuntime(path));
    return text === undefined ? undefined : new Set(text.split("\n"));
  };
  return {
    name: runtime.libraryName,
    api: output.api(root, runtimeFolder),
    runtime,
    shims: output.tree(`exports/${root}`),
    v2Symbols: linesOf(v2SymbolsFile),
    likeBuilds: linesOf(likeBuildsFile),
  };
}

function notAnOutput({ label }: Snapshot): never {
  const hint = {
    message: "name the folder that `-o` named, which must hold all of `api`, with its runtime copy",
  };
  throw new Refusal([problem("not-an-output", { message: `\`${label}\` holds no generated API` }, hint)]);
}

/** Reads the files of a snapshot. */
class Output {
  constructor(
    private readonly grammar: Grammar,
    private readonly snapshot: Snapshot,
  ) {}

  text(path: string): string | undefined {
    return this.snapshot.files.get(path)?.toString("latin1").replaceAll("\r\n", "\n");
  }

  tree(path: string): Container | undefined {
    const contents = this.snapshot.files.get(path);
    const origin = {
      path: path.slice(path.indexOf("/") + 1),
      displayPath: this.display(path),
      rootFolder: "/api",
    };
    return contents && parse(this.grammar, Source.decode(origin, contents), []);
  }

  zigFilesIn(folder: string): string[] {
    return [...this.snapshot.files.keys()]
      .filter((path) => path.startsWith(folder) && path.endsWith(".zig"))
      .map((path) => path.slice(folder.length));
  }

  /**
   * The candidates for the API's root: generated files at the top of `api/` that import the runtime. A valid
   * output has exactly one.
   */
  roots(): { root: string; runtimeFolder: string }[] {
    const listed = this.text(`api/${listingName}`)?.split("\n");
    return this.zigFilesIn("api/")
      .filter((path) => !path.includes("/") && (!listed || listed.includes(quote(path))))
      .flatMap((root) => {
        const tree = this.tree(`api/${root}`);
        const runtimeFolder = tree && runtimeFolderOf(tree);
        return runtimeFolder ? { root, runtimeFolder } : [];
      });
  }

  api(root: string, runtimeFolder: string): Api {
    const read = (path: string): Buffer => {
      // The runtime is judged by its wire version, so it is not worth parsing.
      const contents = path.startsWith(runtimeFolder)
        ? Buffer.alloc(0)
        : this.snapshot.files.get(`api/${path}`);
      if (!contents) throw new Error("no such file");
      return contents;
    };
    const display = (path: string): string => this.display(`api/${path}`);
    const list = this.text(moduleListPath);
    const modules =
      list === undefined
        ? [{ name: undefined, rootPath: root, imports: new Map() }]
        : readListOfModules(list);
    if (
      modules[0]?.rootPath !== root ||
      modules.some(({ rootPath }) => !this.snapshot.files.has(`api/${rootPath}`))
    )
      notAnOutput(this.snapshot);
    const library = loadLibrary(
      this.grammar,
      { modules, read, display, folderOf: ({ name }) => `/api/${folderOfModule(name)}` },
      new Map(modules.map(({ rootPath }) => [rootPath, read(rootPath)])),
    );
    refuseIfAny([...library.errors, ...library.missingAssets.values()]);
    const own = [...library.files].filter(([path]) => !path.startsWith(runtimeFolder));
    return new Api({ ...library, files: new Map(own) });
  }

  private display(path: string): string {
    return `${this.snapshot.label}/${fromBytes(path)}`;
  }
}
