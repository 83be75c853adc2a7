import { describe, test } from "vitest";
import { countingCompiler } from "../support/counting-compiler.js";
import { Project } from "../support/project.js";

/** Generates with `--all`. Gives the compiler's runs, the offered functions, and why each other one is left out. */
async function generate(source) {
  const { compiler, runs } = countingCompiler();
  const project = new Project({ files: { "lib.zig": source }, flags: ["--all"] });
  await project.generate({ compiler });
  const api = project.api()["lib.zig"];
  const leftOut = api.matchAll(/^pub const (\w+) = @compileError\("`\w+` is not in this API: (.*)"\)/gm);
  return {
    runs: runs(),
    offered: Array.from(api.matchAll(/^pub inline fn (\w+)/gm), ([, name]) => name),
    reasons: Object.fromEntries(Array.from(leftOut, ([, name, reason]) => [name, reason])),
  };
}

describe.concurrent("a library that compiles", () => {
  test.for([
    ["no inferred error set", 1, "pub fn f() error{No}!void {}"],
    ["an inferred error set", 2, "pub fn f() !void {}"],
    ["one that can read the mode", 4, 'pub fn f() !void { _ = @import("builtin").mode; }'],
  ])("with %s takes %i runs", async ([, runs, source], { expect }) => {
    expect(await generate(source)).toEqual({ runs, offered: ["f"], reasons: {} });
  });
});

const numbers = [0, 1, 2, 3, 4, 5, 6, 7];

/** For each name, eight functions with one parameter list and result, which must all be left out for `reason`. */
function callers(groups, result) {
  const all = Object.entries(groups).flatMap(([name, group]) => numbers.map((n) => [name + n, ...group]));
  return {
    source: all
      .map(([name, x, value]) => `pub fn ${name}(${x}) ${result} {\n    return ${value};\n}\n`)
      .join(""),
    reasons: Object.fromEntries(all.map(([name, , , reason]) => [name, reason])),
  };
}

const fails = (message) => `it does not compile: ${message}`;
const needs = (library) =>
  `it links only on Windows: it calls into \`${library}\`, and no \`--target\` is Windows`;

const libraries = {
  "broken callees": {
    shared: `fn plain(_: u32) u32 { @compileError("plain"); }
fn addressed() void { @compileError("addressed"); }
fn inner(_: u32) !u32 { @compileError("chain"); }
fn outer(x: u32) u32 { return inner(x) catch 0; }
const removed = @compileError("constant");
const Cell = struct {
    x: u32,
    fn get(_: Cell) u32 { @compileError("method"); }
};
pub fn works(x: u32) u32 { return if (@sizeOf(u8) == 2) plain(x) else x; }
`,
    groups: {
      plain: ["x: u32", "plain(x)", fails("plain")],
      address: ["", "@truncate(@intFromPtr(&addressed))", fails("addressed")],
      chain: ["x: u32", "outer(x)", fails("chain")],
      constant: ["x: u32", "x + removed", fails("constant")],
      method: ["x: u32", "(Cell{ .x = x }).get()", fails("method")],
    },
  },
  "broken instances of generics": {
    shared: `fn widen(x: anytype) u32 {
    return if (@TypeOf(x) == u8) x else @compileError("function");
}
fn Box(comptime T: type) type {
    return struct {
        x: T,
        fn open(box: @This()) u32 {
            return if (T == u8) box.x else @compileError("method");
        }
    };
}
pub fn works(x: u8) u32 { return widen(x) + (Box(u8){ .x = x }).open(); }
`,
    groups: {
      function: ["x: u32", "widen(x)", fails("lib.zig:2: function")],
      method: ["x: u32", "(Box(u32){ .x = x }).open()", fails("lib.zig:8: method")],
    },
  },
  "broken types in their signatures": {
    shared: `pub const First = struct { x: @compileError("first") };
pub const Second = struct { x: @compileError("second") };
pub fn works() void {}
`,
    groups: { first: ["p: *First", "p.x", fails("first")], second: ["p: Second", "p.x", fails("second")] },
  },
  "calls into Windows": {
    shared: `const windows = @import("std").os.windows;
extern "kernel32" fn GetTickCount() callconv(.c) u32;
extern "bcryptprimitives" fn ProcessPrng(?*u8, usize) callconv(.c) u32;
pub fn works() void {}
`,
    groups: {
      rare: ["", "ProcessPrng(null, 0)", needs("bcryptprimitives")],
      direct: ["", "GetTickCount()", needs("kernel32")],
      std: ["h: *anyopaque", "if (windows.CloseHandle(h) == {}) 1 else 0", needs("ntdll")],
    },
  },
};

describe.concurrent.for(["u32", "!u32"])("functions that return %s", (result) => {
  test.for(Object.keys(libraries))("and share %s do not take a run each", async (name, { expect }) => {
    const { source, reasons } = callers(libraries[name].groups, result);
    const { runs, ...api } = await generate(libraries[name].shared + source);
    expect(api).toEqual({ offered: ["works"], reasons });
    expect(runs).toBeLessThan(numbers.length);
  });
});

test("a callee that fails only at run time leaves its callers at compile time offered", async ({
  expect,
}) => {
  const { offered, reasons } = await generate(`fn early() u32 {
    return if (@inComptime()) 1 else @compileError("late");
}
fn relay() u32 { return early(); }
pub fn direct() u32 { return comptime early(); }
pub fn relayed() u32 { return comptime relay(); }
pub fn sized() u32 { return @sizeOf([early()]u8); }
pub fn late() u32 { return relay(); }
pub fn later() u32 { return early(); }
`);
  expect(offered).toEqual(["direct", "relayed", "sized"]);
  expect(reasons).toEqual({ late: fails("late"), later: fails("late") });
});
