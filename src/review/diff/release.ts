import { fromBytes } from "../../base/bytes.js";
import { problem, Refusal, refuseIfAny } from "../../base/diagnostic.js";
import { listingName } from "../../disk/listing.js";
import { secondWireFile } from "../../emit/second-wire.js";
import { loadLibrary } from "../../model/load/library.js";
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
  readonly secondWire: ReadonlySet<string> | undefined;
}

export function readRelease(grammar: Grammar, { label, files }: Snapshot): Release {
  const textOf = (path: string): string | undefined =>
    files.get(path)?.toString("latin1").replaceAll("\r\n", "\n");
  const treeOf = (path: string): Container | undefined => {
    const [contents, displayPath] = [files.get(path), `${label}/${fromBytes(path)}`];
    const origin = { path: path.slice(path.indexOf("/") + 1), displayPath, rootFolder: "/api" };
    return contents && parse(grammar, Source.decode(origin, contents), []);
  };
  const paths = [...files.keys()].flatMap((path) => /^api\/(.*\.zig)$/s.exec(path)?.[1] ?? []);
  const listed = textOf(`api/${listingName}`)?.split("\n");
  const [[root, runtimeFolder = ""] = [], ...others] = paths.flatMap((path) => {
    const top =
      path.includes("/") || listed?.includes(quote(path)) === false ? undefined : treeOf(`api/${path}`);
    const folder = top && runtimeFolderOf(top);
    return folder ? [[path, folder] as const] : [];
  });
  const texts = paths
    .filter((path) => path.startsWith(runtimeFolder))
    .map((path) => [path.slice(runtimeFolder.length), textOf(`api/${path}`) ?? ""] as const);
  const runtime = readRuntimeCopy(new Map(texts), (path) => treeOf(`api/${runtimeFolder}${path}`));
  const name = runtime.libraryName;
  if (root === undefined || others.length > 0 || name === undefined) {
    const hint = {
      message: "name the folder that `-o` named, which must hold all of `api`, with its runtime copy",
    };
    throw new Refusal([problem("not-an-output", { message: `\`${label}\` holds no generated API` }, hint)]);
  }

  const read = (path: string): Buffer => {
    // The runtime is judged by its wire version, so it is not worth parsing.
    const contents = path.startsWith(runtimeFolder) ? Buffer.alloc(0) : files.get(`api/${path}`);
    if (!contents) throw new Error("no such file");
    return contents;
  };
  const display = (path: string): string => `${label}/api/${fromBytes(path)}`;
  const library = loadLibrary(grammar, { path: "/api", read, display }, root, read(root));
  refuseIfAny([...library.errors, ...library.missingAssets.values()]);
  const own = [...library.files].filter(([path]) => !path.startsWith(runtimeFolder));
  const api = new Api({ ...library, files: new Map(own) });
  const recorded = textOf(`api/${runtimeFolder}${secondWireFile}`);
  const secondWire = recorded === undefined ? undefined : new Set(recorded.split("\n"));
  return {
    name,
    secondWire,
    api,
    runtime,
    shims: treeOf(`exports/${root}`),
  };
}
