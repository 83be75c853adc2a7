import { describe, test } from "vitest";
import { apigen } from "../support/cli.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";
import { compileErrors } from "../support/zig.js";

function project(source, flags = ["--all"], others = {}) {
  return new Project({ files: { "lib.zig": source, ...others }, flags });
}

function consumer(body, declarations = "") {
  return `const lib = @import("lib");\n${declarations}\npub fn main() void { ${body} }`;
}

describe.concurrent("a function that shares an allocator", () => {
  const built = once(async () => {
    const shared = project(`const std = @import("std");
pub fn capacity(arena: *std.heap.ArenaAllocator) usize { return arena.queryCapacity(); }
pub inline fn isEmpty(arena: *std.heap.ArenaAllocator) bool { return capacity(arena) == 0; }
pub fn one() u8 { return 1; }
`);
    const { stdout } = await shared.generate();
    return { shared, stdout, library: await shared.buildLibrary({ llvm: false }) };
  });

  test("is counted apart, with the carried code that calls it", async ({ expect }) => {
    const { shared, stdout } = await built();
    expect(stdout).toContain("3 offered (2 bound, 1 carried), 0 left out, 2 only for like builds");
    const explained = await apigen(shared.src, ["explain", "lib.zig", "--all"]);
    expect(explained.stdout.match(/`\w+`(?=.*needs like builds)/g)).toEqual(["`capacity`", "`isEmpty`"]);
  });

  test("stops an unlike build before main, and names the way out", async ({ expect }) => {
    const { shared, library } = await built();
    const source = consumer(
      'var arena: std.heap.ArenaAllocator = .init(.failing); std.debug.print("{}", .{lib.isEmpty(&arena)});',
      'const std = @import("std");',
    );
    const program = await shared.buildConsumer(library, { source, llvm: false });
    expect(await runProgram(program, { library })).toMatchObject({ status: 0, stderr: "true" });

    const unlike = await shared.buildLibrary({ llvm: true });
    const refused = await runProgram(program, { library: unlike });
    expect(refused.status).toBe(127);
    expect(refused.stderr).toMatch(/undefined symbol: lib\.capacity\.\S*like-builds.*debug_consumers/);
    const explained = await apigen(shared.dir, ["explain", "--load", program, unlike]);
    expect(explained.stdout).toMatch(/child_allocator`[^]*backend=[^]*\.debug_consumers = true/);
  });
});

describe.concurrent("a module that was not given", () => {
  const needsIt = 'pub fn prefix() []const u8 { return @import("site").prefix; }\n';

  test("leaves out what needs it, with a warning", async ({ expect }) => {
    const dead = project(`${needsIt}pub fn length() usize { return prefix().len; }
pub inline fn home() []const u8 { return @import("site").home; }
pub fn get(comptime is_local: bool) []const u8 { return if (is_local) "." else @import("site").home; }
pub fn one() u8 { return 1; }
`);
    const { stdout, stderr } = await dead.generate();
    expect(stdout).toContain("2 offered (1 bound, 1 carried), 3 left out");
    expect(stderr).toMatch(/warning: no module named `site`.*\[missing-module\]\nnote: .*--module/);
    const errors = compileErrors(await dead.tryCheckConsumer(consumer("_ = lib.length();")));
    expect(errors).toContain("imports the module `site`, which was not given");
  });

  test.for([
    ["a marked function needs it", `/// @api\n${needsIt}pub fn one() !u8 { return 1; }\n`],
    ["nothing else is left", needsIt],
  ])("is an error if %s", async ([, source], { expect }) => {
    const { status, stderr } = await project(source).tryGenerate();
    expect(status).toBe(1);
    expect(stderr).toMatch(/\[probe-failed\][^]*--module NAME=PATH/);
  });

  test("in a large library, each broken function is still found, and no other", async ({ expect }) => {
    const sound = Array.from(
      { length: 101 },
      (_, n) => `pub fn sound${n}(x: u8) !u8 { return if (x == ${n}) error.Hit else x; }\n`,
    );
    const large = project(`${needsIt}${sound.join("")}
const Path = struct { fn length(_: Path) usize { return prefix().len; } };
pub fn first() !usize { return try sound1(2) + (Path{}).length(); }
pub fn second() usize { return (Path{}).length(); }
pub fn third() usize { return second() + (sound2(1) catch |err| switch (err) { error.Hit => 0 }); }
pub fn spared() u8 { return if (@sizeOf(u8) == 2) second() else sound3(1) catch |err| switch (err) { error.Hit => 0 }; }
`);
    expect((await large.generate()).stdout).toContain("102 offered (102 bound, 0 carried), 4 left out");
    expect(large.api()["lib.zig"]).toContain("fn sound100(x: u8) error{Hit}!u8");
    await large.buildLibrary();
  });
});

describe.concurrent("an option of root", () => {
  const generated = once(async () => {
    const options = project(`const root = @import("root");
pub const lanes: u8 = 4;
pub const Row = [if (@hasDecl(root, "lanes")) root.lanes else 2]u8;
pub const Strict = root.Strict;
pub fn depth() u8 { return if (@hasDecl(root, "depth")) root.depth else 3; }
`);
    await options.generate();
    return options;
  });

  test.for([
    ["", true],
    ["pub const lanes = 4; pub const depth: u8 = 3;", true],
    ["pub const lanes = 2;", false],
    ["pub const depth = 5;", false],
  ])("with `%s` in the consumer, is accepted: %s", async ([declarations, isAccepted], { expect }) => {
    const source = consumer('comptime if (@sizeOf(lib.Row) != 4) @compileError("wrong");', declarations);
    const errors = compileErrors(await (await generated()).tryCheckConsumer(source));
    expect(errors).toMatch(
      isAccepted ? /^$/ : /root file declares `(lanes|depth)`, but `lib` is a shared library/,
    );
  });

  test("without a fallback is left out", async ({ expect }) => {
    expect((await generated()).api()["lib.zig"]).toMatch(/Strict = @compileError\(.*imports `root`/);
  });
});

test.concurrent("a call at compile time is told of the marker", async ({ expect }) => {
  const plain = project("pub const Tone = struct { pub fn loudest() u8 { return 9; } };\n");
  await plain.generate();
  const errors = compileErrors(await plain.tryCheckConsumer(consumer("_ = comptime lib.Tone.loudest();")));
  expect(errors).toMatch(/`\/\/\/ @api\(comptime\)`.*`--mark Tone\.loudest=comptime`/);
});

test.concurrent("a function that every use rejects is not offered", async ({ expect }) => {
  const rejected = project(`pub const Job = struct { faults: []const error{Lost} };
pub fn run(_: *Job) void {}
pub fn old(_: anytype) void { @compileError("use run"); }
pub inline fn count(job: *Job) usize { return job.faults.len; }
pub fn narrow(x: anytype) void { if (@TypeOf(x) == u8) return; @compileError("not a u8"); }
`);
  expect((await rejected.generate()).stdout).toContain("2 offered (1 bound, 1 carried), 2 left out");
});
