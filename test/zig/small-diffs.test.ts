import { structuredPatch } from "diff";
import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { edited } from "../support/edits.js";
import { readTree } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Project } from "../support/project.js";

const { files } = loadCase("special", "review");

async function generated(...edits) {
  const project = new Project({ files: edited(files, edits) });
  await project.generate();
  return { out: project.out, tree: readTree(project.out) };
}

const first = once(generated);

describe.concurrent("in a review", () => {
  test("a new function is one hunk in one API file", async ({ expect }) => {
    const { tree: before } = await first();
    const added = "pub fn check(byte: u8) !Point {\n    return if (byte == 0) error.TooHigh else .{};\n}\n\n";
    const { tree: after } = await generated(["pub fn start", `${added}pub fn start`]);
    const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
    expect(changed).toEqual(["api/lib.zig", "exports/apigen-by-name.zig", "exports/lib.zig"]);
    const { hunks } = structuredPatch("", "", before["api/lib.zig"], after["api/lib.zig"], "", "", {
      context: 0,
    });
    expect(hunks).toMatchObject([{ oldLines: 0, newLines: 4 }]);
  });

  test("a body edit that keeps its errors changes nothing", async ({ expect }) => {
    const body = [
      "return if (byte > '9') error.TooHigh",
      "// Longer.\n    try limit(byte);\n    return if (byte > '8') error.TooHigh",
    ];
    const helper = [
      "fn scaled",
      "fn limit(byte: u8) !void {\n    if (byte == 255) return error.TooHigh;\n}\n\nfn scaled",
    ];
    expect((await generated(body, helper)).tree).toEqual((await first()).tree);
  });

  test("git sees all but the API itself as generated", async ({ expect }) => {
    const { out, tree } = await generated();
    succeeded("git", await run("git", ["init"], { cwd: out }));
    for (const attribute of ["linguist-generated", "gitlab-generated"]) {
      const { stdout } = await run("git", ["check-attr", attribute, ...Object.keys(tree)], { cwd: out });
      const open = stdout
        .split("\n")
        .flatMap((line) => (line && !line.endsWith(": set") ? line.split(":")[0] : []));
      expect(open).toEqual(["api/.gitattributes", "api/banner.txt", "api/lib.zig", "api/text.zig"]);
    }
  });
});
