import path from "node:path";
import { generate } from "../../dist/index.js";
import { readTree, tempDir } from "./files.js";

/**
 * Calls `generate()` without a compiler on `src/lib.zig` among `files`, in a new folder.
 * `api()` reads the generated API without its runtime, and `said` has each diagnostic on one line.
 */
export async function generateFrom(files, options = {}) {
  const dir = tempDir(Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])));
  return generateIn(dir, options);
}

export async function generateIn(dir, { root = "src/lib.zig", out = "out", ...options } = {}) {
  const result = await generate({
    root: path.join(dir, root),
    out: path.join(dir, out),
    infer: false,
    ...options,
  });
  const said = result.diagnostics.map(({ id, message, location }) =>
    [location && `${location.line}:${location.column}`, id, message].filter(Boolean).join(" "),
  );
  const api = () =>
    Object.fromEntries(
      Object.entries(readTree(path.join(dir, out, "api"))).filter(([name]) => !/^(apigen\/|\.)/.test(name)),
    );
  return { ...result, dir, said, api };
}
