import { describe, test } from "vitest";
import { generate } from "../../dist/index.js";
import { formats } from "../../src/review/diff/formats.js";
import { diff } from "../../src/review/diff/index.js";
import { verdictsOf } from "../../src/review/diff/report.js";
import { folderSnapshot } from "../../src/review/diff/snapshot.js";
import { loadCase } from "../support/cases.js";
import { edited } from "../support/edits.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";
import { zig } from "../support/zig.js";

const { files } = loadCase("special", "review");
const [built, source, rebuild] = ["breaks-built", "breaks-source", "needs-rebuild"];
const append = (text) => ["fn scaled", `${text}\nfn scaled`];
const addFunction = "pub fn add(a: u32, b: u32) u32 {\n    return a + b;\n}";

// No edit changes what a function of the library computes, so any new output is the API's doing.
// Each row has what happens, which is checked against the binaries and then against the verdict.
const kinds = [
  ["a body", [], ["a + b", "b + a"]],
  [
    "a comment and a parameter's name",
    [],
    ["Adds two", "Sums two"],
    ["(_: Level)", "(level: Level)"],
    ["return .high;", "return if (level == .low) .high else level;"],
  ],
  [
    "a new function, type and constant",
    [],
    append("pub const Extra = struct { a: u8 };\npub const more = 1;\npub fn extra(_: Extra) void {}"),
  ],
  ["an opaque type's fields", [], ["seed: u32 }", "age: u64 = 0, seed: u32 }"]],
  [
    "an alias for a type, and the order of errors",
    [],
    ["(a: u32, b: u32)", "(a: Id, b: Id)"],
    ["Missing, Busy", "Busy, Missing"],
  ],
  [
    "a type moved to another file",
    [],
    ["pub const Point = struct { x: i32 = 1, y: i32 = 2 };", 'pub const Point = @import("Point.zig");'],
    { "Point.zig": "x: i32 = 1,\ny: i32 = 2,\n" },
  ],
  [
    "a new field with a default, in a type that does not cross",
    [],
    ["right: u8 = 2", "right: u8 = 2, top: u8 = 3"],
  ],
  [
    "a new method of a generic type",
    [],
    [
      "        pub fn sum",
      "        pub fn left(pair: @This()) T {\n            return pair.first;\n        }\n\n        pub fn sum",
    ],
  ],
  [
    "the name of a function with an exact symbol, keeping an alias",
    [],
    ["pub fn version", "pub fn release"],
    append("pub const version = release;"),
  ],

  ["a constant", [rebuild], ["max_players = 4", "max_players = 8"]],
  ["a default", [rebuild], ["x: i32 = 1", "x: i32 = 3"]],
  ["an embedded file", [rebuild], { "banner.txt": "two" }],
  ["a private helper of a carried body", [rebuild], ["value * 2", "value * 3"]],
  ["a method's body in a generic type", [rebuild], ["pair.first + pair.second", "pair.first * pair.second"]],

  ["a new field with a default, behind two types", [built], ["y: i32 = 2", "y: i32 = 2, z: i32 = 0"]],
  ["the order of fields", [built], ["x: i32 = 1, y: i32 = 2", "y: i32 = 2, x: i32 = 1"]],
  ["an enum's numbers", [built], ["low = 1, high = 2", "low = 2, high = 1"]],
  [
    "a function moved to another file",
    [built],
    [addFunction, 'pub const add = @import("sums.zig").add;'],
    { "sums.zig": `${addFunction}\n` },
  ],
  [
    "an opaque type's name, keeping an alias",
    [built],
    ["World", "Universe"],
    append("pub const World = Universe;"),
  ],
  ["an exact symbol", [built], ["lib_version", "lib_release"]],
  ["a field of a generic type", [built], ["second: T,", "second: T,\n        spare: T = 0,"]],
  ["a bound function that becomes carried", [built], ["pub fn add", "pub inline fn add"]],

  ["a type's name", [source], ["Point", "Vector"]],
  ["a new tag, in an enum that does not cross", [source], ["plain, bold", "plain, bold, faint"]],
  ["a new field without a default", [source], ["right: u8 = 2", "right: u8 = 2, top: u8"]],
  ["a default that is removed", [source], ["right: u8 = 2", "right: u8"]],
  ["a method that a generic type loses", [source], ["pub fn sum", "pub fn total"]],
  ["a carried function that becomes bound", [source], ["pub inline fn twice", "pub fn twice"]],
  [
    "a carried body's inferred errors",
    [source],
    ["error.Zero else", "error.Zero else if (value == 1) error.TooHigh else"],
  ],
  ["a plain wrapper that becomes inline", [source], [" callconv(.c)", ""]],

  ["a parameter's type", [built, source], ["(from: u32, amount: u32) u32", "(from: u8, amount: u32) u32"]],
  [
    "parameters that trade places",
    [built, source],
    ["from: u32, amount: u32", "amount: u32, from: u32"],
    ["from - amount", "from -% amount"],
  ],
  [
    "a callback's parameters that trade places",
    [built, source],
    ["width: u32, depth: u32", "depth: u32, width: u32"],
    ["visit(10, 3)", "visit(3, 10)"],
  ],
  ["a function that is removed", [built, source], { "text.zig": "" }],
  ["a new error", [built, source], ["Missing, Busy", "Missing, Busy, TooHigh"]],
  ["a new tag", [built, source], ["high = 2", "high = 2, deafening = 3"]],
  ["a private constant that is an array's length", [built, source], ["name_length = 8", "name_length = 16"]],
  ["a variable's type", [built, source], ["frames: u32", "frames: u64"]],
];

const probedKinds = [
  [
    "a new inferred error",
    [built, source],
    ["error.TooHigh else", "error.TooHigh else if (byte < '0') error.Zero else"],
  ],
  ["a field that becomes sealed", [built, source], append("pub fn reset(_: *Listener) void {}")],
];

/** The probe takes longer than all the rest, so it runs only for the kinds of edit that need it. */
async function release(edits, infer) {
  const writtenOut = infer ? [] : [["u8) !u8", "u8) error{TooHigh}!u8"]];
  const project = new Project({ files: edited(files, [...writtenOut, ...edits]) });
  const { diagnostics } = await generate({ root: `${project.src}/lib.zig`, out: project.out, infer, zig });
  if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));
  return { project, library: await project.buildLibrary() };
}

async function firstRelease(infer) {
  const { project, library } = await release([], infer);
  const consumer = await project.buildConsumer(library);
  return { project, consumer, run: await runProgram(consumer, { library }) };
}

/** Runs the old consumer with the new library, and then builds it again with the new API and runs that. */
async function observe({ consumer, run: before }, { project, library }) {
  const old = await runProgram(consumer, { library });
  const build = await project.tryBuildConsumer(library);
  const rebuilt = build.status === 0 ? await runProgram(build.file, { library }) : undefined;
  const isSame = (run) => run?.status === 0 && run.stdout === before.stdout;
  if (!isSame(old)) return isSame(rebuilt) ? [built] : [built, source];
  if (rebuilt?.status !== 0) return [source];
  return isSame(rebuilt) ? [] : [rebuild];
}

describe.concurrent.for([
  ["without", false, kinds],
  ["with", true, probedKinds],
])("%s the probe, diff says what happens after a change to", ([, infer, rows]) => {
  const first = once(() => firstRelease(infer));
  test.for(rows)("%s", async ([, expected, ...edits], { expect }) => {
    const [old, next] = [await first(), await release(edits, infer)];
    expect(old.run).toMatchObject({ status: 0, stdout: expect.stringMatching(/^4\n/) });
    expect(await observe(old, next)).toEqual(expected);

    const report = await diff(folderSnapshot(old.project.out), folderSnapshot(next.project.out));
    const said = new Set(report.changes.flatMap(verdictsOf));
    const breaks = [built, source].filter((verdict) => said.has(verdict));
    said.delete("compatible");
    // Once something breaks, everything is rebuilt anyway.
    expect(breaks.length > 0 ? breaks : [...said], formats.text(report)).toEqual(expected);
    expect(report.breaks).toBe(breaks.length > 0);
  });
});

test("a new error that crosses as anyerror needs a rebuild to arrive by name", async ({ expect }) => {
  const old = await firstRelease(false);
  const { project, library } = await release([["error.Odd", "error.Strange"]], false);
  const rebuilt = await project.buildConsumer(library);
  // The consumer prints the first letter of the error's name as a number.
  const outputWith = (name) =>
    old.run.stdout.replace(`\n${"Odd".charCodeAt(0)}\n`, `\n${name.charCodeAt(0)}\n`);
  expect(outputWith("Strange")).not.toBe(old.run.stdout);
  expect((await runProgram(old.consumer, { library })).stdout).toBe(outputWith("UnknownError"));
  expect((await runProgram(rebuilt, { library })).stdout).toBe(outputWith("Strange"));

  const report = await diff(folderSnapshot(old.project.out), folderSnapshot(project.out));
  expect(report.changes.flatMap(verdictsOf)).toEqual([rebuild]);
  expect(report.breaks).toBe(false);
});
