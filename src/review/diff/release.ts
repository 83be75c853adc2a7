import { fromBytes } from "../../base/bytes.js";
import { type Diagnostic, problem, Refusal, refuseIfAny } from "../../base/diagnostic.js";
import { listingName } from "../../disk/listing.js";
import { secondWireFile } from "../../emit/second-wire.js";
import { loadLibrary } from "../../model/library.js";
import type { Grammar } from "../../syntax/grammar/grammar.js";
import { parseString, quote } from "../../syntax/literals.js";
import { Declarations } from "./declarations.js";
import type { Snapshot } from "./snapshot.js";
import { Terms } from "./terms.js";

/** One version of a generated API, parsed. */
export interface Release {
  readonly name: string;
  readonly declarations: Declarations;
  readonly terms: Terms;
  /** The text of each file of the API's runtime copy. */
  readonly runtime: ReadonlyMap<string, string>;
  /** The text of the shims, if they were committed too. */
  readonly shims: string | undefined;
  /** The lines of the list of `.v2_` symbols, if a probe ran. */
  readonly secondWire: ReadonlySet<string> | undefined;
}

/** Only the root file passes the runtime on to consumers. */
const rootFile = /^pub const apigen_* = @import\("(apigen_*)\/api\.zig"\);$/m;

export function readRelease(grammar: Grammar, { label, files }: Snapshot): Release {
  const textOf = (path: string): string | undefined =>
    files.get(path)?.toString("latin1").replaceAll("\r\n", "\n");
  const paths = [...files.keys()].flatMap((path) => /^api\/(.*\.zig)$/s.exec(path)?.[1] ?? []);
  const listed = textOf(`api/${listingName}`)?.split("\n");
  const [root, ...others] = paths.filter(
    (path) =>
      !path.includes("/") &&
      listed?.includes(quote(path)) !== false &&
      rootFile.test(textOf(`api/${path}`) ?? ""),
  );
  const runtimeFolder = `${rootFile.exec(textOf(`api/${root}`) ?? "")?.[1]}/`;
  const runtime = new Map(
    paths
      .filter((path) => path.startsWith(runtimeFolder))
      .map((path) => [path.slice(runtimeFolder.length), textOf(`api/${path}`) ?? ""]),
  );
  const name = parseString(/^pub const name = (.*);$/m.exec(runtime.get("library.zig") ?? "")?.[1] ?? "");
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
  const faults: Diagnostic[] = [];
  const library = loadLibrary(grammar, { path: "/api", read, display }, root, read(root), faults);
  refuseIfAny([...faults, ...library.missingAssets.values()]);
  const declarations = new Declarations(library, runtimeFolder);
  const recorded = textOf(`api/${runtimeFolder}${secondWireFile}`);
  const secondWire = recorded === undefined ? undefined : new Set(recorded.split("\n"));
  return {
    name,
    secondWire,
    declarations,
    terms: new Terms(declarations),
    runtime,
    shims: textOf(`exports/${root}`),
  };
}
