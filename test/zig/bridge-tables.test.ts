import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { once } from "../support/once.js";
import { Project, runProgram } from "../support/project.js";

const project = new Project(loadCase("special", "bridge-tables"));
const built = once(() => project.generate().then(() => project.buildLibrary()));

/** Runs a consumer that prints `expression` for each `n` below `count`. It must come to `n`. */
async function countTo(count, expression, options) {
  const source = `const lib = @import("lib");
${options ? `pub const apigen_options = ${options};` : ""}
fn Own(comptime n: usize) type {
    return struct { fn number() usize { return n; } };
}
const own = [_]lib.Source{ Own(0).number, Own(1).number, Own(2).number, Own(3).number, Own(4).number };
pub fn main() void {
    for (0..${count}) |n| @import("std").debug.print("{d}\\n", .{${expression}});
}`;
  const library = await built();
  const { status, stderr } = await runProgram(await project.buildConsumer(library, { source }), { library });
  const lines = stderr.split("\n");
  const reached = lines.findIndex((line, n) => line !== String(n));
  return { succeeded: status === 0, reached, message: lines.slice(reached).join("\n") };
}

describe.concurrent.for([
  { option: "function_slots", byDefault: 256, raised: 300, expression: "lib.source(n)()" },
  { option: "vtable_slots", byDefault: 64, raised: 80, expression: "lib.shape(n).vtable.sides(null)" },
])("$option", ({ option, byDefault, raised, expression }) => {
  test(`is ${byDefault}, and one more stops with the option's name`, async ({ expect }) => {
    expect(await countTo(raised, expression)).toEqual({
      succeeded: false,
      reached: byDefault,
      message: expect.stringContaining(option),
    });
  });

  test("can be raised", async ({ expect }) => {
    const result = await countTo(raised, expression, `.{ .${option} = ${raised} }`);
    expect(result).toEqual({ succeeded: true, reached: raised, message: "" });
  });
});

test("the library's root sets the size of the library's tables", async ({ expect }) => {
  expect(await countTo(5, "lib.call(own[n])")).toEqual({
    succeeded: false,
    reached: 4,
    message: expect.stringContaining("function_slots"),
  });
});
