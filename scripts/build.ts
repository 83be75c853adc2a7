// Bundles the command and the library into dist/, which then needs no node_modules.
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import Handlebars from "handlebars";
import { noticesFor } from "./notices.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);

const templates: Plugin = {
  name: "templates",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
      const compiled = Handlebars.precompile(source, { noEscape: true, knownHelpersOnly: true });
      return {
        contents: `import runtime from "handlebars/runtime.js"; export default runtime.template(${compiled as string});`,
      };
    });
  },
};

/** Replaces a file in one step, since another process may be running it. */
function publish(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** Returns the files that went into the bundle. */
async function bundle(entry: string, outfile: string): Promise<string[]> {
  const result = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    plugins: [templates],
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    write: false,
    metafile: true,
  });
  for (const file of result.outputFiles) publish(file.path, file.contents);
  return Object.keys(result.metafile.inputs).map((input) => join(root, input));
}

const command = await bundle("src/cli/main.ts", "dist/cli.js");
const library = await bundle("src/index.ts", "dist/index.js");

const grammar = "@tree-sitter-grammars/tree-sitter-zig/tree-sitter-zig.wasm";
const parsers = ["web-tree-sitter/web-tree-sitter.wasm", grammar].map((wasm) => require.resolve(wasm));
for (const wasm of parsers) publish(join(root, "dist", basename(wasm)), readFileSync(wasm));

publish(join(root, "dist", "THIRD-PARTY-NOTICES.txt"), noticesFor([...command, ...library, ...parsers]));

if (!process.argv.includes("--no-types")) {
  execFileSync(
    process.execPath,
    [require.resolve("typescript/bin/tsc"), "--project", "tsconfig.types.json"],
    {
      cwd: root,
      stdio: "inherit",
    },
  );
}
