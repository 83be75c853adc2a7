import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { generate } from "../dist/index.js";
import { apigen } from "./support/cli.js";
import { readTree, tempDir, writeTree } from "./support/files.js";
import { run, succeeded } from "./support/process.js";
import { zig } from "./support/zig.js";

/** Generates `source`, which is `lib.zig` or a tree of files, into `out`. */
async function output(source, out = path.join(tempDir(), "out"), options = {}) {
  const root = path.join(tempDir(typeof source === "string" ? { "lib.zig": source } : source), "lib.zig");
  const { ok, diagnostics } = await generate({ root, out, all: true, infer: false, ...options });
  if (!ok) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return out;
}

const diff = (old, next, format = "json") => apigen(tempDir(), ["diff", old, next, "--format", format]);

/** Each declaration's verdicts, with the exit status and the bump. */
function summary({ status, stdout }) {
  const { changes, bump } = JSON.parse(stdout);
  return {
    status,
    bump,
    ...Object.fromEntries(changes.map((each) => [each.declaration, each.verdicts.join(" ")])),
  };
}

const breaking = { status: 3, bump: "major" };
const doubtful = { status: 0, bump: "major" };

// `<old|new>` marks what the edit replaces. What happens at run time is in test/zig/diff-verdicts.test.ts.
const edits = [
  [
    "nothing but layout",
    "pub const A = struct { x: u8<|,\n> };\npub const n = <16|0x10>;",
    { status: 0, bump: "none" },
  ],
  [
    "a new function",
    "pub fn a() void {}\n<|pub fn b() void {}>",
    { status: 0, bump: "minor", b: "compatible" },
  ],
  [
    "a type that reaches functions through a cycle, a callback and an alias",
    `pub const A = struct { b: ?*B };
     pub const B = struct { a: ?*A<|, n: u8 = 0> };
     const Visit = *const fn (A) void;
     pub fn one(_: *A) void {}
     pub fn two(_: Visit) void {}
     pub fn other(_: u8) void {}`,
    { ...breaking, B: "breaks-built", one: "breaks-built", two: "breaks-built" },
  ],
  [
    "a type behind a choice of files",
    `const impl = if (@import("builtin").os.tag == .linux) struct { pub const H = struct { a: u8<|, b: u8 = 0> }; } else struct { pub const H = u8; };
     pub fn f(_: impl.H) void {}`,
    { ...breaking, "impl.H": "breaks-built", f: "breaks-built" },
  ],
  [
    "the condition of a choice",
    `const impl = if (<true|false>) struct { pub fn f() void {} } else struct { pub inline fn f() void {} };
     pub inline fn g() void { impl.f(); }`,
    { ...doubtful, impl: "unjudged needs-rebuild", g: "needs-rebuild" },
  ],
  [
    "a function that gives an array's length",
    "fn size() usize { return <4|8>; }\npub fn f(_: [size()]u8) void {}",
    { ...breaking, size: "breaks-built needs-rebuild", f: "breaks-built breaks-source" },
  ],
  [
    "a default that gives an array's length",
    "const C = struct { n: usize = <4|8> };\nconst c: C = .{};\npub fn f(_: [c.n]u8) void {}",
    { ...doubtful, C: "needs-rebuild", f: "unjudged" },
  ],
  [
    "an alias that becomes a type of its own",
    "pub const A = struct { x: u8 };\npub const B = <A|struct { x: u8 }>;",
    { ...breaking, B: "breaks-source" },
  ],
  [
    "an alias that moves on, leaving a wrapper inline",
    "pub fn a() void {}\npub fn b() void {}\npub const c = <a|b>;",
    { ...breaking, a: "breaks-source", b: "compatible", c: "needs-rebuild" },
  ],
  [
    "a private type that a function returns",
    "const R = struct { pub const <a|b> = 1; };\npub fn f() R { return .{}; }",
    { ...breaking, "R.a": "breaks-source", "R.b": "compatible" },
  ],
  [
    "constants' values and types",
    `pub const a: usize = <1|2>;
     pub const b = a * 2;
     pub const c = <"one"|"three">;
     pub const d = <1|true>;
     pub const e = @import("std").math.<pi|maxInt(u8)>;`,
    {
      ...breaking,
      a: "needs-rebuild",
      b: "needs-rebuild",
      c: "needs-rebuild",
      d: "breaks-source needs-rebuild",
      e: "unjudged needs-rebuild",
    },
  ],
  [
    "types and values that their names do not tell apart",
    `const std = @import("std");
     pub const list = std.ArrayList(<u8|u16>);
     pub inline fn count(_: *const list) void {}
     pub const word = if (true) <u8|u16> else std.c.time_t;
     pub const lanes = @Vector(<2|4>, u8);
     pub const MaxByte = std.math.maxInt(<u7|u8>);`,
    {
      ...breaking,
      list: "breaks-source",
      count: "breaks-source",
      word: "breaks-source",
      lanes: "breaks-source",
      MaxByte: "unjudged needs-rebuild",
    },
  ],
  [
    "parameters that trade places, with names like those that a wrapper makes up",
    "pub fn f(<arg1|arg2>: u8, <arg2|arg1>: u8) u8 { return arg1 - arg2; }",
    { ...breaking, f: "breaks-built breaks-source" },
  ],
  [
    "additions that kept code can see",
    `pub const A = struct { x: u8<|, y: u8 = 0> };
     pub const size = @sizeOf(A);
     pub const has = @hasDecl(@This(), "more");
     <|pub const more = 1;>`,
    { status: 0, bump: "minor", A: "needs-rebuild", more: "needs-rebuild" },
  ],
  [
    "what a generic body asks of its argument",
    "pub fn f(x: anytype) usize { return x.<len|count()>; }",
    { ...doubtful, f: "unjudged needs-rebuild" },
  ],
  [
    "an error set that is joined from others",
    "const A = error{ <|New, >Old };\npub const all = A || error{Other};",
    { ...breaking, A: "needs-rebuild", all: "breaks-source" },
  ],
  [
    "a struct that holds a pointer to a named function type",
    "const Run = fn (<u8|u16>) void;\npub const Plugin = struct { run: *const Run };",
    { ...breaking, Plugin: "breaks-source unjudged", Run: "unjudged needs-rebuild" },
  ],
  [
    "a type from another module",
    'const colour = @import("colour");\npub fn f(_: colour.<Rgb|Hsv>) void {}',
    { ...doubtful, f: "unjudged" },
  ],
  [
    "a type that only a plugin's interface reaches",
    `pub const Frame = struct { a: u8<|, b: u8 = 0> };
     pub const Decoder = struct { decode: *const fn (Frame) void };`,
    { ...doubtful, Frame: "unjudged", Decoder: "unjudged" },
  ],
  [
    "a private variable that carried code uses",
    "var n: <u8|u16> = 0;\nvar m: u8 = <0|1>;\npub inline fn f() u16 { return n + m; }",
    { ...breaking, n: "breaks-built", f: "needs-rebuild" },
  ],
  [
    "options that are read from the root file",
    `const root = @import("root");
     pub fn same() u8 { return if (@hasDecl(root, "a")) root.a else 8; }
     pub fn changed() u8 { return if (@hasDecl(root, "b")) root.b else <8|9>; }
     pub fn renamed() bool { return @hasDecl(root, "<c|d>"); }`,
    {
      ...breaking,
      '@import("root").b': "breaks-source",
      '@import("root").c': "compatible",
      '@import("root").d': "breaks-source",
    },
  ],
  [
    "functions that also run at compile time",
    `<|/// @api(comptime)>
     pub fn gains() u8 { return 1; }
     </// @api(comptime)|>
     pub fn loses() u8 { return 1; }
     /// @api(comptime)
     pub fn changes() u8 { return <1|2>; }`,
    { ...breaking, gains: "compatible", loses: "breaks-source", changes: "needs-rebuild" },
  ],
  [
    "an interface's name",
    'pub const Decoder = struct { pub const apigen_interface = "<v1|v2>"; decode: *const fn () void };',
    { ...breaking, Decoder: "breaks-built", "Decoder.apigen_interface": "needs-rebuild" },
  ],
  [
    "a function that is now left out",
    "extern fn n() u8;\npub inline fn f() u8 { return <1|n()>; }",
    { ...breaking, f: "breaks-source" },
  ],
];

const versions = (marked) => ["$1", "$2"].map((side) => `${marked.replace(/<([^<|]*)\|([^>]*)>/g, side)}\n`);
const outputs = (marked) => Promise.all(versions(marked).map((source) => output(source)));

describe.concurrent("diff judges", () => {
  test.for(edits)("%s", async ([, marked, expected], { expect }) => {
    expect(summary(await diff(...(await outputs(marked))))).toEqual(expected);
  });

  test.for([
    [
      "another wire version",
      "api/apigen/runtime.zig",
      "const wire_version = ",
      "const wire_version = 9",
      { ...breaking, apigen: "breaks-built" },
    ],
    [
      "another runtime",
      "api/apigen/runtime.zig",
      "    //! The consumer's half",
      "    //! New.\n    //! The consumer's half",
      { status: 0, bump: "patch", apigen: "needs-rebuild" },
    ],
    [
      "a target that loses a function",
      "exports/lib.zig",
      "apigen.function(",
      "if (!apigen.isTarget(.x86_64, .windows)) apigen.function(",
      { ...breaking, f: "breaks-built" },
    ],
  ])("%s", async ([, file, from, to, expected], { expect }) => {
    const [old, next] = await outputs("pub fn f() void {}");
    writeTree(next, { [file]: readTree(next)[file].replace(from, to) });
    expect(summary(await diff(old, next))).toEqual(expected);
  });
});

test("diff judges the step to wire 2 from the text where no compiler ran", async ({ expect }) => {
  const ring = Array.from({ length: 40 }, (_, at) => `const R${at} = struct { next: *R${(at + 1) % 40} };`);
  const wide = Array.from({ length: 50 }, (_, at) => `f${at}: ?[]const u8`);
  const source = `const std = @import("std");
    const Writer = std.Io.Writer;
    const Node = struct { next: ?*Node };
    const Options = struct { log: ?*Writer };
    const Wide = struct { ${wide.join(", ")} };
    ${ring.join("\n")}
    pub fn plain(_: *Node, _: std.mem.Allocator) void {}
    pub fn flat(_: *Wide) void {}
    pub fn stream(_: Options) void {}
    pub fn io(_: std.Io) void {}
    pub fn foreign(_: std.http.Server) void {}
    pub fn large(_: *R0) void {}`;
  const [first, second] = [await output(source, undefined, { wire: 1 }), await output(source)];
  const expected = {
    ...breaking,
    apigen: "breaks-built",
    stream: "breaks-built",
    io: "breaks-built",
    foreign: "unjudged",
    large: "unjudged",
  };
  expect(summary(await diff(first, second))).toEqual(expected);
  expect(summary(await diff(second, first))).toEqual(expected);
});

describe.concurrent("diff's formats", () => {
  const marked = `/// <Old.|\`\`\`\` @team [link](x) \u202e>
    pub fn @"a\` @team \\x1b[2J\\n# b"(_: <u8|u16>) void {}
    pub const Other = @import("other").Other;`;

  test("text shows the old and the new form, and no control character", async ({ expect }) => {
    const { status, stdout } = await diff(...(await outputs(marked)), "text");
    expect(status).toBe(3);
    expect(stdout).toMatch(/^ {4}- pub inline fn .*\(arg1: u8\) void$/m);
    expect(stdout).toMatch(/^ {4}\+ pub inline fn .*\(arg1: u16\) void$/m);
    expect(stdout).toContain("note: The API imports `other`.");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test("markdown keeps the source's text inside code", async ({ expect }) => {
    const { stdout } = await diff(...(await outputs(marked)), "markdown");
    const prose = stdout
      .replace(/^(`{3,})diff\n[^]*?^\1$/gm, "")
      .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "");
    expect(stdout).toContain("@team [link](x)");
    expect(prose).toContain("**breaks built consumers, breaks consumers' source**");
    expect(prose).not.toMatch(/team|link|`|# b/);
  });

  test("json has the documented shape", async ({ expect }) => {
    const { stdout } = await diff(...(await outputs("pub const max = <1|2>;")));
    expect(JSON.parse(stdout)).toEqual({
      format: 1,
      library: "lib",
      breaks: false,
      bump: "patch",
      changes: [
        {
          declaration: "max",
          verdicts: ["needs-rebuild"],
          reasons: [{ verdict: "needs-rebuild", message: "the value changed" }],
          old: "pub const max = 1;",
          new: "pub const max = 2;",
        },
      ],
      notes: [],
    });
  });
});

describe.concurrent("diff's input", () => {
  test("--base reads the folder at a revision", async ({ expect }) => {
    const dir = tempDir();
    const identity = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "-c",
      "commit.gpgsign=false",
    ];
    const git = async (...args) => succeeded("git", await run("git", [...identity, ...args], { cwd: dir }));
    const against = (base) => apigen(path.join(dir, "sub dir"), ["diff", "--base", base, "--format", "json"]);
    const files = (body) => ({ "lib.zig": 'pub const m = @import("mé/m.zig");\n', "mé/m.zig": body });
    await git("init");
    await git("commit", "--allow-empty", "-m", "Start");
    await output(files("pub fn f() void {}\n"), path.join(dir, "sub dir/apigen"));
    await git("add", ".");
    await git("commit", "-m", "Add the API");
    await output(files("pub fn g() void {}\n"), path.join(dir, "sub dir/apigen"));

    expect(summary(await against("HEAD"))).toEqual({
      ...breaking,
      "m.f": "breaks-built breaks-source",
      "m.g": "compatible",
    });
    expect(summary(await against("HEAD~"))).toEqual({ status: 0, bump: "minor" });
    expect(await against("no-such-branch")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("no-such-branch"),
    });
  });

  test("what is not an output is refused, and never passes for unchanged", async ({ expect }) => {
    const [old, next] = await outputs("pub fn f() void {}");
    fs.appendFileSync(path.join(next, "api/lib.zig"), "<<<<<<< HEAD\n");
    for (const [other, cause] of [
      [tempDir(), "not-an-output"],
      ["nowhere", "cannot-read"],
      [next, "syntax"],
    ])
      expect(await diff(old, other)).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining(`[${cause}]`),
      });
  });

  test.for([[["one"]], [["one", "two", "--base", "HEAD"]], [["one", "two", "--format", "xml"]]])(
    "%j is wrong usage",
    async ([args], { expect }) => {
      expect(await apigen(tempDir(), ["diff", ...args])).toMatchObject({ status: 2 });
    },
  );
});

test("diff judges turning --like-builds on or off, and a new error in a body", async ({ expect }) => {
  const source = (error) => `pub fn add(a: u8) u8 { return a; }
pub fn each(visit: *const fn (u8) void) void { visit(1); }
pub fn fail() anyerror!void { return error.${error}; }`;
  const [plain, alike, renamed] = await Promise.all([
    output(source("First"), undefined, { infer: true, zig }),
    output(source("First"), undefined, { infer: true, zig, likeBuilds: true }),
    output(source("Second"), undefined, { infer: true, zig }),
  ]);
  const turned = { ...breaking, each: "breaks-built", apigen: "compatible" };
  expect(summary(await diff(plain, alike))).toEqual(turned);
  expect(summary(await diff(alike, plain))).toEqual(turned);
  expect(summary(await diff(plain, renamed))).toEqual({ status: 0, bump: "patch", apigen: "needs-rebuild" });
});

describe("for a reader, `diff`", () => {
  test("leads with the changed type, and lists the functions that it breaks under it", async ({ expect }) => {
    const source = (field) =>
      `pub const Vec = struct { x: f32 = 0${field} };\npub fn add(_: *Vec) void {}\npub fn at(_: Vec) ?Vec {}`;
    const [old, next] = [await output(source("")), await output(source(", y: f32 = 0"))];
    const { stdout } = await diff(old, next, "text");
    expect(stdout.match(/^\S+$/gm)).toEqual(["Vec"]);
    expect(stdout).toContain("\n  through it, breaks built consumers: `add`, `at`\n");
    expect((await diff(old, next, "markdown")).stdout.match(/^#### .*/gm)).toEqual(["#### `Vec`"]);
    expect(Object.keys(summary(await diff(old, next)))).toEqual(["status", "bump", "Vec", "add", "at"]);
  });

  test("says that a hash map's new context breaks, and does not blame the fingerprint", async ({
    expect,
  }) => {
    const source = (factor) => `pub const Context = struct {
    pub inline fn hash(_: Context, key: u32) u64 { return key * ${factor}; }
    pub fn eql(_: Context, a: u32, b: u32) bool { return a == b; }
};
pub fn fill(_: *@import("std").HashMapUnmanaged(u32, u32, Context, 80)) void {}`;
    const result = await diff(await output(source(3)), await output(source(5)));
    expect(summary(result)).toEqual({
      ...breaking,
      "Context.hash": "breaks-built needs-rebuild",
      fill: "breaks-built",
    });
    expect(result.stdout).not.toContain("fingerprint");
  });
});
