import { describe, test } from "vitest";
import { Project } from "./support/project.js";

const files = {
  "lib.zig": `pub const shapes = @import("geo/shapes.zig");
pub const area = shapes.area;
var calls: u32 = 0;
/// @api
pub fn count() u32 {
    calls += 1;
    return calls;
}
`,
  "geo/shapes.zig": `pub const Circle = struct {
    radius: f32,
    pub fn grow(circle: *Circle) void {
        circle.radius += 1;
    }
};
pub fn area(side: u32) u32 {
    return side * side;
}
`,
};

async function marked(...marks) {
  const project = new Project({ files, flags: ["--no-infer", ...marks.flatMap((mark) => ["--mark", mark])] });
  const { status, stderr } = await project.tryGenerate();
  return { status, stderr, api: status === 0 ? project.api() : {} };
}

describe.concurrent("--mark", () => {
  test.for([
    ["shapes.Circle=opaque", /Circle = opaque/],
    ["geo/shapes.zig:Circle=opaque", /Circle = opaque/],
    ["geo/shapes:Circle=all", /inline fn grow/],
    ["shapes=all", /fn grow[^]*fn area/],
    ["geo/shapes.zig=all", /fn grow[^]*fn area/],
    ["area=comptime", /@inComptime\(\)\) \{\s+return side \* side/],
  ])("%s", async ([mark, expected], { expect }) => {
    expect((await marked(mark)).api["geo/shapes.zig"]).toMatch(expected);
  });

  test("skips a function under its alias too", async ({ expect }) => {
    const { api } = await marked("shapes=all", "area=skip");
    expect(api["geo/shapes.zig"]).toContain("grow");
    expect(api["lib.zig"] + api["geo/shapes.zig"]).not.toContain("area");
  });

  test.for([
    [
      "shapes.Cricle.grow=skip",
      /has no `shapes\.Cricle\.grow`.*\[unknown-path\]\nnote: .*`shapes\.Circle\.grow`/,
    ],
    ["grow=skip", /\[unknown-path\]/],
    ["count=opaque", /lib\.zig:5:8: error: `count` cannot be marked `opaque`.*goes on a type/],
    ["shapes.Circle=comptime", /goes on a function/],
    ["count=skip", /contradicts/],
    ["count=comptime", /`count` cannot be offered.*variable `calls`/],
  ])("refuses %s", async ([mark, message], { expect }) => {
    const { status, stderr } = await marked(mark);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
  });
});
