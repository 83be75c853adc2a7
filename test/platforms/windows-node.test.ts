import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { apigen, executable } from "../support/cli.js";
import { readTree, tempDir, writeTree } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { windowsPath } from "./platforms.js";

const node = process.env.WINDOWS_NODE;

/** Runs the generator as Windows does, where case is ignored. Zig itself does not start under wine 8. */
function onWindows(cwd, args) {
  // Node cannot write to a pipe that wine did not make.
  const script = 'wine "$@" >log 2>&1; status=$?; cat log; exit $status';
  return run("sh", ["-c", script, "sh", node, windowsPath(executable), "--no-infer", ...args], { cwd });
}

const library = {
  "my src/lib.zig": 'pub const shapes = @import("geometry/Shapes.zig");\n',
  "my src/geometry/Shapes.zig": `const units = @import("../größe.zig");
pub const logo = @embedFile("../data/logo.txt");
api fn area(side: units.Metres) !u32 {
    return side * side;
}
`,
  "my src/größe.zig": "pub const Metres = u32;\n",
  "my src/data/logo.txt": "[]\n",
};

describe("the generator on Windows", { skip: !node }, () => {
  test("writes the same bytes as on Linux", async () => {
    const dir = tempDir(library);
    succeeded("on Linux", await apigen(dir, ["my src/lib.zig", "--no-infer", "-o", "linux"]));
    succeeded(
      "on Windows",
      await onWindows(dir, ["my src\\lib.zig", "-o", windowsPath(`${dir}/deep/windows`)]),
    );
    expect(Object.keys(readTree(`${dir}/linux`))).toContain("lowered/geometry/Shapes.zig");
    expect(readTree(`${dir}/deep/windows`)).toEqual(readTree(`${dir}/linux`));
  });

  test("lists its inputs with drive letters, in the form that Zig reads", async () => {
    const dir = tempDir(library);
    succeeded("on Windows", await onWindows(dir, ["my src\\lib.zig", "--internal-depfile=inputs.d"]));
    expect(fs.readFileSync(`${dir}/inputs.d`, "utf8")).toContain(
      `"${windowsPath(`${dir}/my src/data/logo.txt`)}"`,
    );
  });

  test("follows a file and its folder when only their case changes", async () => {
    const dir = tempDir(library);
    succeeded("the first run", await onWindows(dir, ["my src\\lib.zig"]));
    fs.renameSync(path.join(dir, "my src/geometry/Shapes.zig"), path.join(dir, "my src/geometry/shapes.zig"));
    fs.renameSync(path.join(dir, "my src/geometry"), path.join(dir, "my src/Geometry"));
    writeTree(dir, { "my src/lib.zig": 'pub const shapes = @import("Geometry/shapes.zig");\n' });
    succeeded("the second run", await onWindows(dir, ["my src\\lib.zig"]));
    succeeded("on Linux", await apigen(dir, ["my src/lib.zig", "--no-infer", "-o", "linux"]));
    expect(readTree(`${dir}/apigen`)).toEqual(readTree(`${dir}/linux`));
  });

  test("refuses two spellings of one file, whose translations would overwrite each other", async () => {
    const dir = tempDir({
      "lib.zig": 'pub const a = @import("Part.zig");\npub const b = @import("part.zig");\n',
      "part.zig": "/// @api\npub fn f() void {}\n",
    });
    const { status, stdout } = await onWindows(dir, ["lib.zig"]);
    expect(stdout).toContain("[case-clash]");
    expect(status).toBe(1);
  });

  test("does not overwrite its sources through another spelling of their folder", async () => {
    const sources = { "lib.zig": "/// @api\npub fn f() void {}\n" };
    const dir = tempDir();
    writeTree(`${dir}/API`, sources);
    expect((await onWindows(dir, ["API\\lib.zig", "-o", "."])).status).toBe(1);
    expect(readTree(`${dir}/API`)).toEqual(sources);
  });
});
