import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { apigen } from "../support/cli.js";
import { tempDir } from "../support/files.js";
import { run, succeeded } from "../support/process.js";
import { Programs, thisMachine } from "../support/programs.js";
import { Project, runProgram } from "../support/project.js";
import { compile, zig } from "../support/zig.js";

const files = {
  "lib.zig": "/// @api\npub fn bump(count: *u32) void {\n    count.* += 1;\n}\n",
  "app.zig": `const std = @import("std");
pub fn main() !void {
    var count: u32 = 0;
    (try std.Thread.spawn(.{ .stack_size = 512 * 1024 }, @import("lib").bump, .{&count})).join();
    std.debug.print("{d}\\n", .{count});
}
`,
};

describe.concurrent("a linked library", () => {
  test("leaves room on a small stack", async ({ expect }) => {
    const project = new Project({ files, flags: ["--no-inline"] });
    await project.generate();
    const library = await project.buildLibrary();
    expect((await runProgram(await project.buildConsumer(library), { library })).stderr).toBe("1\n");
  });

  test("and its consumer each say that they need libc", async ({ expect }) => {
    const project = new Project({ files, flags: ["--no-inline"] });
    await project.generate();
    const library = await project.buildLibrary();
    const build = (command, root, lib) =>
      run(zig, [...command, "--dep", "lib", `-Mroot=${root}`, `-Mlib=${lib}`], { cwd: project.dir });
    const bare = await build(["build-lib", "-dynamic"], "out/exports/lib.zig", "src/lib.zig");
    expect(bare.stderr).toMatch(/error: .* must link libc: pass `-lc`/);
    const linking = ["build-exe", "--name", "app", "-L", path.dirname(library), "-llib"];
    succeeded("the consumer's build", await build(linking, "src/app.zig", "out/api/lib.zig"));
    expect(await runProgram(path.join(project.dir, "app"), { library })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: .* must link libc/),
    });
  });
});

test.concurrent("a leak report shows the line in a library that has been closed", async ({ expect }) => {
  const programs = new Programs("lifetimes", thisMachine);
  const library = await programs.library(undefined, { strip: false });
  const app = await programs.consumer(undefined, { strip: false });
  expect((await programs.run(app, ["leaked", library, library])).stderr).toMatch(/leaked[^]*LEAKED HERE/);
});

test.concurrent("a library that another links", async ({ expect }) => {
  const writes = (name, body) =>
    `const std = @import("std");\n/// @api\npub fn ${name}(w: *std.Io.Writer) std.Io.Writer.Error!void {\n    ${body};\n}\n`;
  const dir = tempDir({
    "audio.zig": writes("play", 'try w.writeAll("played ")'),
    "engine.zig": writes("step", 'try @import("audio").play(w)'),
    "app.zig": `const std = @import("std");
const audio = @import("audio");
const engine = @import("engine");
pub const apigen_options = .{ .load = &.{ "audio", "engine" } };
pub fn main(init: std.process.Init) !void {
    var out = std.Io.File.stderr().writerStreaming(init.io, &.{});
    var diagnostic: audio.apigen.Diagnostic = .{};
    for (0..2) |_| {
        var library = try engine.apigen.load(init.io, "libengine.so", null);
        defer library.close();
        try engine.step(&out.interface);
        var text: std.Io.Writer.Allocating = .init(init.gpa);
        defer text.deinit();
        try engine.step(&text.writer);
        _ = audio.apigen.Reloader.open(init.io, init.gpa, "libaudio.so", &diagnostic) catch |err| std.debug.print("{t} ", .{err});
    }
    std.debug.print("{f}", .{diagnostic});
}
`,
  });
  succeeded("audio", await apigen(dir, ["audio.zig", "-o", "audio"]));
  succeeded(
    "engine",
    await apigen(dir, ["engine.zig", "-o", "engine", "--module=audio=audio/api/audio.zig"]),
  );
  const apis = { audio: { file: "audio/api/audio.zig" }, engine: { file: "engine/api/engine.zig" } };
  for (const [name, imports] of [
    ["audio", []],
    ["engine", ["audio"]],
  ]) {
    const modules = {
      root: { file: `${name}/exports/${name}.zig`, imports: [name] },
      [name]: { file: `${name}.zig`, imports },
      ...(imports.length > 0 && { audio: apis.audio }),
    };
    const links = imports.length > 0 ? ["-L.", "-laudio", "-rpath", dir] : [];
    succeeded(name, await compile(dir, ["build-lib", "-dynamic", "--name", name, ...links], modules));
  }
  const root = { file: "app.zig", imports: ["audio", "engine"] };
  succeeded("the program", await compile(dir, ["build-exe", "--name", "app"], { root, ...apis }));
  expect((await run(path.join(dir, "app"), [], { cwd: dir })).stderr).toMatch(
    /^(played AlreadyLoaded ){2}.*libengine\.so links `libaudio\.so`, and would go on with another copy/,
  );
  expect(fs.readdirSync(dir).filter((name) => name.endsWith(".loaded"))).toEqual([]);
});
