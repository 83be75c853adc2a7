// What `zig build` costs after an edit, with the build helper against the same program with a static import.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { aro, engine, tree } from "./libraries.js";
import { assertSameOutput, folder, interleave, measure, row, run, zig } from "./tools.js";

const checkout = fileURLToPath(new URL("..", import.meta.url));
export const editNames = { consumer: "the consumer", body: "a body", api: "the API" };

const wiring = {
  split: `const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source, .all = true });
    app.root_module.addImport("lib", lib.api);
    b.installArtifact(lib.library);`,
  // The root module's mode decides whether a compilation is optimised at all.
  static: `app.root_module.addImport("lib", source);
    app.root_module.optimize = source.optimize;`,
};

export function project(name, side, files, isOptimised) {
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

export function applyEdit(dir, [file, anchor, addition], round) {
  const text = fs.readFileSync(path.join(dir, file), "latin1");
  if (!text.includes(anchor)) throw new Error(`${file} does not have ${anchor}`);
  fs.writeFileSync(path.join(dir, file), text.replace(anchor, anchor + addition(round)), "latin1");
}

function measureEdits(
  name,
  { files, edits },
  { kinds = Object.keys(editNames), rounds = 3, isOptimised = false } = {},
) {
  const dirs = Object.keys(wiring).map((side) => project(name.replace(/\W/g, ""), side, files, isOptimised));
  for (const dir of dirs) run(dir, [zig, "build"]);
  for (const kind of kinds) {
    const editor = (dir) => {
      let round = 0;
      return () => {
        applyEdit(dir, edits[kind], ++round);
        return { ...measure(dir, [zig, "build"]), stdout: run(dir, ["zig-out/bin/app"]).stderr };
      };
    };
    const [split, whole] = interleave(rounds, ...dirs.map(editor));
    assertSameOutput(name, split, whole);
    row(`${name}: an edit to ${editNames[kind]}`, "processor", split, whole);
  }
}

export function debugEdits() {
  measureEdits("Aro", aro());
  measureEdits("An engine of 2,000 functions", engine());
  measureEdits("A tree of 150 kinds of node", tree());
}

/** An optimised build takes long enough to vary little. */
export function optimisedEdits() {
  const options = { kinds: ["consumer", "body"], rounds: 1, isOptimised: true };
  measureEdits("A Debug game on that engine in ReleaseFast", engine(), options);
}
