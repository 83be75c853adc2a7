// `npm run bench` prints the table of docs/performance.md. Name groups to run only those.
// KEEP_BENCH_FILES keeps the programs in the temporary folder.
import os from "node:os";
import { calls } from "./calls.js";
import { debugEdits, optimisedEdits } from "./edits.js";
import { generator } from "./generator.js";
import { incrementalEdits } from "./incremental.js";
import { graphShapes } from "./shapes.js";
import { run, zig } from "./tools.js";

const groups = {
  edits: debugEdits,
  optimised: optimisedEdits,
  incremental: incrementalEdits,
  calls,
  generator,
  shapes: graphShapes,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
const unknown = chosen.find((name) => !Object.hasOwn(groups, name));
if (unknown) throw new Error(`no group ${unknown}: the groups are ${Object.keys(groups).join(", ")}`);

const version = run(".", [zig, "version"]).stdout.trim();
console.log(`${os.cpus()[0].model}, ${os.cpus().length} cores, Zig ${version}, Node ${process.version}\n`);
console.log("| What | zig-apigen | Against | Ratio |\n| --- | --- | --- | --- |");
for (const name of chosen) await groups[name]();
