import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { apigen } from "../support/cli.js";
import { mapZigFiles, tempDir } from "../support/files.js";
import { succeeded } from "../support/process.js";

const files = {
  "build.zig": `const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const source = b.createModule(.{ .root_source_file = b.path("src/lib.zig"), .strip = true });
    source.addCSourceFile(.{ .file = b.path("three.c") });
    const lib = apigen.addLibrary(b, .{
        .name = "lib",
        .root_module = source,
        .generated = b.path("apigen"),
        .c_header = true,
        .all = b.option(bool, "all", "") orelse false,
    });
    b.installArtifact(lib.library);
    const app = b.addExecutable(.{ .name = "app", .root_module = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host, .strip = true }) });
    app.root_module.addImport("lib", lib.api);
    b.default_step.dependOn(&b.addRunArtifact(app).step);
}
`,
  "src/lib.zig": `pub const motto = @embedFile("the motto.txt");
extern fn three() u32;

api fn half(n: u32) !u32 {
    return @import("odd 100%.zig").half(n);
}

api("lib_three") fn count() u32 {
    return three();
}
`,
  "src/odd 100%.zig": "pub fn half(n: u32) !u32 {\n    return if (n % 2 == 0) n / 2 else error.Odd;\n}\n",
  "src/the motto.txt": "grow\n",
  "three.c": "unsigned three(void) { return 3; }\n",
  "app.zig": `const lib = @import("lib");

pub fn main() void {
    @import("std").debug.print("{!d} {!d} {d} {s}", .{ lib.half(8), lib.half(3), lib.count(), lib.motto });
}
`,
};

describe("a package that commits its generated folder", { timeout: 900_000 }, () => {
  const project = new BuildProject(files);
  const noNode = { PATH: tempDir() };
  const refusal = async (args = []) => {
    const { status, stderr } = await project.tryBuild(args, noNode);
    expect(status).not.toBe(0);
    expect(stderr).toContain("note: to update it, run: zig build update-api\n");
    return /is out of date: (.*)/.exec(stderr)[1];
  };

  test("is told how to make the folder", async () => {
    expect(await refusal()).toBe("it was not generated with `--self-contained`");
  });

  test("gets the same folder from `zig build update-api` as from the command", async () => {
    await project.build(["update-api"]);
    const args = ["src/lib.zig", "--self-contained", "--c-header", "-o", "by-hand"];
    succeeded("the generator", await apigen(project.dir, args));
    expect(project.read("apigen")).toEqual(project.read("by-hand"));
    await project.build(["check-api"]);
  });

  test("builds keyword sources with Zig alone, and installs the header", async () => {
    expect((await project.build([], noNode)).stderr).toContain("4 error.Odd 3 grow\n");
    expect(project.read("zig-out/include")).toEqual({
      "lib.h": expect.stringContaining("uint32_t lib_three(void);"),
    });
  });

  test.each([
    ["src/odd 100%.zig", "n / 2", "n / 4", /odd 100%\.zig` has changed$/],
    ["src/the motto.txt", "\n", "\r\n", /motto\.txt` differs from `.*src\/the motto\.txt`$/],
    ["apigen/lowered/lib.zig", "three();", "4;", /lowered\/lib\.zig` has changed$/],
  ])("is refused after an edit to %s", async (file, from, to, reason) => {
    const original = fs.readFileSync(project.path(file));
    project.edit(file, from, to);
    expect(await refusal()).toMatch(reason);
    project.write({ [file]: original });
  });

  test("is refused with other options", async () => {
    expect(await refusal(["-Dall"])).toBe("it was generated without `--all`");
  });

  test("builds from a checkout that has changed the line ends", async () => {
    project.write(
      mapZigFiles({ "src/lib.zig": files["src/lib.zig"] }, (text) => text.replaceAll("\n", "\r\n")),
    );
    expect((await project.build([], noNode)).stderr).toContain("4 error.Odd 3 grow\n");
  });
});
