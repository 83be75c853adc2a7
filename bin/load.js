// Loads the bundled command with V8's compiled form of it, which saves a third of a small run.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const bundle = join(module.path, "..", "dist", "cli.cjs");
const cache = join(module.path, "..", "dist", "cli.cache");

function readCache() {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

/** Another version of Node rejects the cache, and compiles the source as usual. */
exports.load = () => {
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
  const script = new Script(source, { filename: bundle, cachedData: readCache() });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, loaded.exports, require, bundle, dirname(bundle));
  return { exports: loaded.exports, script };
};
