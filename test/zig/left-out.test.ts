import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { once } from "../support/once.js";
import { Project } from "../support/project.js";
import { compileErrors } from "../support/zig.js";

const project = new Project(loadCase("special", "left-out"));
const generated = once(() => project.generate());

async function check(statements) {
  await generated();
  return project.tryCheckConsumer(`const lib = @import("lib");\npub fn main() void { ${statements} }`);
}

describe.concurrent("a consumer", () => {
  test("compiles while it uses nothing that was left out", async ({ expect }) => {
    expect(await check("_ = lib.private().id; _ = lib.Meter{};")).toMatchObject({ status: 0, stderr: "" });
  });

  test.for([
    ["an unmarked function", "lib.unmarked();", /no member named 'unmarked'/],
    ["an unmarked variable", "lib.unmarked_variable = 1;", /no member named 'unmarked_variable'/],
    ["a private type by name", "_ = lib.Private;", /'Private' is not marked 'pub'/],
    ["a field of an opaque type", "_ = @as(*lib.Scene, @ptrFromInt(8)).entities;", /entities|field access/],
    ["the address of a variable at compile time", "_ = lib.everything.address;", /counter/],
    ["a generic type that changes a variable", "_ = lib.Counted(u32).next();", /counter/],
    [
      "an unoffered method through carried code",
      "var meters = [_]lib.Meter{.{}}; lib.resetFirst(&meters);",
      /recalibrate.*the variable `counter`/,
    ],
  ])("cannot use %s", async ([, statements, reason], { expect }) => {
    expect(compileErrors(await check(statements))).toMatch(reason);
  });
});

describe.concurrent("what a static import allows is refused with the whole fix", () => {
  const source = `pub var frames: u32 = 0;
pub const World = struct {
    names: @import("std").StringHashMap(u32),
    last: anyerror,
    pub fn count(world: *World) u32 {
        return world.names.count();
    }
};
`;
  const all = new Project({ files: { "lib.zig": source }, flags: ["--all"] });
  const generatedAll = once(() => all.generate());

  test.for([
    ['try world.names.put("a", 1);', /change it through \.ptr\(\).*--like-builds/],
    ["world.last = error.Lost;", /write it with \.init\(value\)\(/],
    ["lib.frames += 1;", /mark it `\/\/\/ @api`, and use the library's copy as `frames\(\)\.\*`/],
  ])("%s", async ([statement, fix], { expect }) => {
    await generatedAll();
    const consumer = `const lib = @import("lib");\npub fn main() !void { var world: lib.World = undefined; _ = &world; ${statement} }`;
    expect(compileErrors(await all.tryCheckConsumer(consumer))).toMatch(fix);
  });
});
