// What `zig build` costs after an edit, with the build helper against the same program with a static import.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { aro, engine, tree } from "./libraries.js";
import { assertSameOutput, folder, interleave, measure, row, run, zig } from "./tools.js";

const checkout = fileURLToPath(new URL("..", import.meta.url));
const editNames = { consumer: "the consumer", body: "a body", api: "the API" };

const wiring = {
  split: `const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source, .all = true });
    app.root_module.addImport("lib", lib.api);
    b.installArtifact(lib.library);`,
  // The root module's mode decides whether a compilation is optimised at all.
  static: `app.root_module.addImport("lib", source);
    app.root_module.optimize = source.optimize;`,
};

function project(name, side, files, isOptimised) {
  const dir = folder(`${name}-${side}`, files);
  const helper = JSON.stringify(path.relative(dir, checkout));
  return folder(`${name}-${side}`, {
    "build.zig.zon": `.{ .name = .bench, .version = "0.0.0", .fingerprint = 0x${crc32("bench").toString(16)}00000001, .paths = .{""}, .dependencies = .{ .zig_apigen = .{ .path = ${helper} } } }`,
    "build.zig": `pub fn build(b: *@import("std").Build) void {
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .target = b.graph.host });
    if (${isOptimised}) source.optimize = @enumFromInt(2); // ReleaseFast, however this Zig spells it.
    const root = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host, .link_libc = true });
    const app = b.addExecutable(.{ .name = "app", .root_module = root });
    ${wiring[side]}
    b.installArtifact(app);
}
`,
  });
}

/** `goals` has the kinds of edit to measure. */
function measureEdits(name, { files, edits }, goals, { rounds = 3, isOptimised = false } = {}) {
  const dirs = Object.keys(wiring).map((side) => project(name.replace(/\W/g, ""), side, files, isOptimised));
  for (const dir of dirs) run(dir, [zig, "build"]);
  for (const [kind, goal] of Object.entries(goals)) {
    const [file, anchor, addition] = edits[kind];
    const editor = (dir) => {
      let round = 0;
      return () => {
        const text = fs.readFileSync(path.join(dir, file), "latin1");
        if (!text.includes(anchor)) throw new Error(`${file} does not have ${anchor}`);
        fs.writeFileSync(path.join(dir, file), text.replace(anchor, anchor + addition(++round)), "latin1");
        return { ...measure(dir, [zig, "build"]), stdout: run(dir, ["zig-out/bin/app"]).stderr };
      };
    };
    const [split, whole] = interleave(rounds, ...dirs.map(editor));
    assertSameOutput(name, split, whole);
    row(`${name}: an edit to ${editNames[kind]}`, "processor", split, whole, goal);
  }
}

export function debugEdits() {
  measureEdits("Aro", aro(), { consumer: 0.7, body: 3, api: 8 });
  measureEdits("An engine of 2,000 functions", engine(), { consumer: 0.8, body: 3.5, api: 9 });
  measureEdits("A tree of 150 kinds of node", tree(), { consumer: 1.5, body: 4.5, api: 10 });
}

/** An optimised build takes long enough to vary little. */
export function optimisedEdits() {
  const goals = { consumer: undefined, body: undefined };
  measureEdits("A Debug game on that engine in ReleaseFast", engine(), goals, {
    rounds: 1,
    isOptimised: true,
  });
}
