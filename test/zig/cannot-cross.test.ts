import { describe, test } from "vitest";
import { loadCase, snapshotPath } from "../support/cases.js";
import { once } from "../support/once.js";
import { Project } from "../support/project.js";
import { compileErrors, isReferenceZig } from "../support/zig.js";

const marked = loadCase("special", "cannot-cross").files;
const unmarked = { "lib.zig": marked["lib.zig"].replaceAll("/// @api\n", "") };

// Each function, with the path to the field that is in the way.
const faults = [
  ["errorsInSlice", /summary\.faults/],
  ["errorBehindPointer", /outcome/],
  ["fileWriter", /parameter 1\.\*\.(err|io)/],
  ["callbacksInSlice", /links/],
  ["errorInBareUnion", /content/],
  ["errorsInMap", /\[element 2\]/],
  ["errorsInRows", /\[element 1\]\.reason/],
  ["callbacksInQueue", /\[element 1\]/],
  ["errorInFuture", /\[element 1\]/],
  ["errorsInOwnContainer", /\[element 1\]/],
  ["progressNode", /std\.Progress\.Node/],
];
const fix = /@api\(opaque\)|by value|instead|tagged|--no-infer|a callback/;

function generated(files, flags) {
  return once(async () => {
    const project = new Project({ files, flags });
    await project.generate();
    return project;
  });
}

async function errorsOfCalling(project, call) {
  const source = `const lib = @import("lib");\npub fn main() void { lib.${call}; }`;
  return compileErrors(await project.tryCheckConsumer(source));
}

describe.concurrent("with its own marker, the generator refuses", () => {
  const refusal = once(() => new Project({ files: marked }).tryGenerate());

  test.for(faults)("%s", async ([name, fieldPath], { expect }) => {
    const { status, stderr } = await refusal();
    expect(status).toBe(1);
    const diagnostic = stderr.split(/^(?=\S+: error: )/m).find((text) => text.split("\n")[0].includes(name));
    expect(diagnostic, stderr).toMatch(fieldPath);
    expect(diagnostic).toMatch(fix);
  });

  test.runIf(isReferenceZig)("in these words", async ({ expect }) => {
    await expect((await refusal()).stderr).toMatchFileSnapshot(snapshotPath("cannot-cross.txt"));
  });
});

describe.concurrent.for([
  ["under --all", generated(unmarked, ["--all"])],
  ["with --no-infer", generated(marked, ["--no-infer"])],
])("%s, a consumer cannot compile a call to", ([, project]) => {
  test.for(faults)("%s", async ([name, fieldPath], { expect }) => {
    const errors = await errorsOfCalling(await project(), `${name}(undefined)`);
    expect(errors).toContain(name);
    expect(errors).toMatch(fieldPath);
    expect(errors).toMatch(fix);
  });
});

describe.concurrent("an allocator in a struct behind a pointer", () => {
  const files = {
    "lib.zig": `pub const Stack = struct { gpa: @import("std").mem.Allocator };
/// @api
pub fn push(_: *const Stack) void {}
`,
  };
  const filledIn = 'push(&.{ .gpa = @import("std").heap.c_allocator })';
  const unsealed = generated(files, ["--no-infer"]);

  test("cannot be filled in directly once it is sealed", async ({ expect }) => {
    const errors = await errorsOfCalling(await generated(files, [])(), filledIn);
    expect(errors).toMatch(/Sealed field: .*\.init\(value\).*lib\.Stack\.gpa.*push/);
  });

  test("is shared as it is when no probe sealed it", async ({ expect }) => {
    expect(await errorsOfCalling(await unsealed(), filledIn)).toBe("");
  });
});

test.concurrent(
  "a constant that is compared by address cannot be pointed to from shared memory",
  async ({ expect }) => {
    const source = `pub const Node = struct { next: *const Node = &end };
const end: Node = .{ .next = undefined };
/// @api
pub fn isLast(node: *const Node) bool {
    return node.next == &end;
}
`;
    const { status, stderr } = await new Project({ files: { "lib.zig": source } }).tryGenerate();
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /`isLast`.*`parameter 1\.\*\.next` may point to a constant whose address is compared/,
    );
  },
);
