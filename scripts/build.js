// Bundles the command and the library into dist/, which then needs no node_modules.
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, rmSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import Handlebars from "handlebars";
import { noticesFor } from "./notices.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);

const templates = {
  name: "templates",
  setup(bundler) {
    bundler.onLoad({ filter: /\.hbs$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
      const compiled = Handlebars.precompile(source, { noEscape: true, knownHelpersOnly: true });
      return {
        contents: `import runtime from "handlebars/runtime.js"; export default runtime.template(${compiled});`,
      };
    });
  },
};

/** Replaces a file in one step, since another process may be running it. */
function publish(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

async function bundle(entry, outfile, options) {
  const common = {
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    target: "node20",
    write: false,
    metafile: true,
  };
  const result = await build({ ...common, entryPoints: [entry], outfile, plugins: [templates], ...options });
  for (const file of result.outputFiles) publish(file.path, file.contents);
  return Object.keys(result.metafile.inputs).map((input) => join(root, input));
}

// V8 would take a stale cache for any source of the same length.
const cache = join(root, "dist", "cli.cache");
rmSync(cache, { force: true });

// The command is CommonJS, which Node starts sooner.
const command = await bundle("src/cli/main.ts", "dist/cli.cjs", {
  format: "cjs",
  // bin/load.js runs it as a script, which has no `import()`.
  supported: { "dynamic-import": false },
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
});
const library = await bundle("src/index.ts", "dist/index.js", { format: "esm" });

const grammar = "@tree-sitter-grammars/tree-sitter-zig/tree-sitter-zig.wasm";
const parsers = ["web-tree-sitter/web-tree-sitter.wasm", grammar].map((wasm) => require.resolve(wasm));
for (const wasm of parsers) publish(join(root, "dist", basename(wasm)), readFileSync(wasm));

execFileSync(process.execPath, [join(root, "scripts", "code-cache.js"), `${cache}.${process.pid}`]);
renameSync(`${cache}.${process.pid}`, cache);

publish(join(root, "dist", "THIRD-PARTY-NOTICES.txt"), noticesFor([...command, ...library, ...parsers]));

if (!process.argv.includes("--no-types")) {
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags], {
    cwd: root,
    stdio: "inherit",
  });
}
