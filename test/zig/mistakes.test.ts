import { describe, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { executable } from "../support/cli.js";
import { countingCompiler } from "../support/counting-compiler.js";
import { tempDir } from "../support/files.js";
import { run } from "../support/process.js";
import { Project } from "../support/project.js";
import { Random } from "../support/random.js";

async function generate(files, prelude) {
  const { compiler, runs } = countingCompiler(prelude);
  const project = new Project({ files, flags: ["--all"] });
  const result = await project.tryGenerate({ compiler });
  return { ...result, project, runs: runs() };
}

const probesOwn = /apigen[ _-](broken|report|start|end|process)|apigenReference|inComptime|lowered|probe\//;

const [fileCount, functionCount] = [10, 30];
const mistakes = [
  ["total += self.missing;", "no field named 'missing'"],
  ['total += "text";', "expected type 'u32', found"],
  ["total += widen(self);", "expected type 'u32'"],
  ['std.debug.print("{*} {d}", .{&total});', "too few arguments"],
];

/** Each function calls the next, so the chains are long. Some calls are to a method of a type that is not written out. */
function seededLibrary(seed) {
  const random = new Random(seed);
  const broken = new Map(
    mistakes.map((mistake, index) => [(2 * index + 1) * functionCount + random.between(20, 29), mistake]),
  );
  const files = {};
  const [expected, leftOut] = [[], new Set()];
  for (let file = 0; file < fileCount; file++) {
    const lines = ['const std = @import("std");', "const Self = @This();", "x: u32,"];
    lines.push("fn widen(value: anytype) u32 {", "    return value;", "}");
    lines.push("fn same(value: anytype) @TypeOf(value) {", "    return value;", "}");
    for (let index = 0; index < functionCount; index++) {
      const [statement, words] = broken.get(file * functionCount + index) ?? ["total += 1;"];
      const next = random.pick([
        `step${index + 1}(self)`,
        `self.step${index + 1}()`,
        `other.step${index + 1}()`,
      ]);
      lines.push(
        `pub fn step${index}(self: *Self) u32 {`,
        "    const other = same(self);",
        "    var total = other.x;",
      );
      lines.push(`    ${statement}`);
      if (words) {
        expected.push([`s${file}.zig:${statement.includes("widen") ? 5 : lines.length}:`, words]);
        for (let caller = 0; caller <= index; caller++) leftOut.add(`s${file}.step${caller}`);
      }
      lines.push(`    return total + ${index + 1 < functionCount ? next : "0"};`, "}");
    }
    files[`s${file}.zig`] = `${lines.join("\n")}\n`;
  }
  const imports = Object.keys(files).map((name) => `pub const ${name.slice(0, -4)} = @import("${name}");\n`);
  return { files: { ...files, "lib.zig": imports.join("") }, expected, leftOut };
}

describe.concurrent("under `all`", () => {
  test.for([1, 2])(
    "each seeded mistake is shown at its line, in a few runs: seed %i",
    async (seed, { expect }) => {
      const { files, expected, leftOut } = seededLibrary(seed);
      const { status, stderr, runs, project } = await generate(files);
      expect(status).toBe(0);
      const warnings = stderr.split("\n").filter((line) => line.includes("warning:"));
      expect(warnings).toEqual(
        expected.map(([place, words]) => expect.stringMatching(`^${place}.*${words}`)),
      );
      expect(stderr).not.toMatch(probesOwn);
      expect(runs).toBeLessThanOrEqual(7);
      const stubs = Object.values(project.api()).flatMap((text) => [
        ...text.matchAll(/`(s\d+\.step\d+)` is not in/g),
      ]);
      expect(new Set(stubs.map(([, name]) => name))).toEqual(leftOut);
    },
  );

  test("much dead code gets a short report, in which a rare error is not lost", async ({ expect }) => {
    const dead = Array.from(
      { length: 60 },
      (_, n) => `pub fn dead${n}() error{}!void {\n    return error.Gone;\n}\n`,
    );
    const source = `${dead.join("")}pub fn fine() void {}\npub fn typo(x: u8) u8 {\n    return x.y;\n}\n`;
    const { stderr } = await generate({ "lib.zig": source });
    expect(stderr).toMatch(
      /lib\.zig:183:\d+: warning: `typo` is left out: type 'u8' does not support field access/,
    );
    expect(stderr).toContain("56 more compile errors");
    expect(stderr.split("\n").length).toBeLessThan(20);
  });

  test("functions that use a broken type only in their bodies do not take a run each", async ({ expect }) => {
    const users = Array.from(
      { length: 20 },
      (_, n) => `pub fn use${n}() usize {\n    return @sizeOf(Old);\n}\n`,
    );
    const source = `const Old = struct { x: @import("std").Gone };\npub fn fine() void {}\n${users.join("")}`;
    const { stdout, runs } = await generate({ "lib.zig": source });
    expect(stdout).toContain("1 offered (1 bound, 0 carried), 20 left out");
    expect(runs).toBeLessThanOrEqual(6);
  });

  test("errors that the library cannot be built with are all shown at once", async ({ expect }) => {
    const callers = Array.from({ length: 40 }, (_, n) => `pub fn call${n}() u8 {\n    return shared();\n}\n`);
    const source = `fn shared() u8 {
    return "one";
}
export fn start() u8 {
    return shared();
}
comptime {
    _ = @as(bool, 2);
}
pub fn third(x: u8) u8 {
    return x.three;
}
${callers.join("")}`;
    const { status, stderr, runs } = await generate({ "lib.zig": source });
    expect(status).toBe(1);
    expect(stderr.match(/lib\.zig:\d+(?=:\d+: error)/g).sort()).toEqual([
      "lib.zig:11",
      "lib.zig:2",
      "lib.zig:8",
    ]);
    expect(stderr).not.toMatch(probesOwn);
    expect(runs).toBeLessThanOrEqual(3);
  });
});

describe.concurrent("a compiler that crashes", () => {
  const files = { "lib.zig": "pub fn f() !void {}\n" };

  test("is named as the cause, with LLVM as a way out", async ({ expect }) => {
    const { status, stderr } = await generate(files, "kill -SEGV $$");
    expect(status).toBe(1);
    expect(stderr).toMatch(/crashed .*\(SIGSEGV\) \[compiler-crashed\][^]*use_llvm/);
  });

  test("only with its own back end is asked again with LLVM", async ({ expect }) => {
    const { status, stderr } = await generate(files, 'case "$*" in *-fllvm*) ;; *) kill -SEGV $$ ;; esac');
    expect(status).toBe(0);
    expect(stderr).toMatch(/warning: the Zig compiler crashed[^]*use_llvm/);
  });
});

test.skipIf(process.platform !== "linux")(
  "a long run shows its progress on a terminal",
  async ({ expect }) => {
    const cwd = tempDir({ "lib.zig": "pub fn f() void {}\n" });
    const { compiler } = countingCompiler("sleep 2.5");
    const env = { NODE: process.execPath, APIGEN: executable, TERM: "xterm", ZIG: compiler };
    const { stdout } = await run("script", ["-qc", '"$NODE" "$APIGEN" lib.zig --all', "/dev/null"], {
      cwd,
      env,
    });
    expect(stdout).toMatch(/\rzig-apigen: \d+ s, asking the compiler/);
    expect(stdout).toContain("\r\x1b[Klib: 1 offered");
  },
);

test("the helper shows a mistake in every build, and the consumer's error follows its line", async ({
  expect,
}) => {
  const project = new BuildProject({
    "lib.zig": "pub fn one() u8 {\n    return 1;\n}\npub fn two(x: u8) u8 {\n    return x.y;\n}\n",
    "app.zig": 'pub fn main() void {\n    _ = @import("lib").two(1);\n}\n',
    "build.zig": `pub fn build(b: *@import("std").Build) void {
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .target = b.graph.host });
    const lib = @import("zig_apigen").addLibrary(b, .{ .name = "lib", .root_module = source, .all = true });
    b.installArtifact(lib.library);
    const root = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host });
    root.addImport("lib", lib.api);
    b.step("app", "").dependOn(&b.addExecutable(.{ .name = "app", .root_module = root }).step);
}
`,
  });
  for (const { stderr } of [await project.build(), await project.build()]) {
    expect(stderr).toMatch(/lib\.zig:5:\d+: warning: `two` is left out/);
    expect(stderr).toMatch(/1 left out of the API of `lib`; .*left-out\.txt/);
    expect(stderr).not.toContain("failed command");
  }
  project.edit("lib.zig", "    return 1;", "\n    return 1;");
  expect((await project.tryBuild(["app"])).stderr).toMatch(/error: `two` is not in this API: .*lib\.zig:6: /);
}, 900_000);
