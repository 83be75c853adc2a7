import path from "node:path";
import { test } from "vitest";
import { apigen } from "../support/cli.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Project } from "../support/project.js";
import { compile } from "../support/zig.js";

// The log needs the constructor, and the stream and the alias their entries in sections. No code names any of those.
const project = new Project({
  files: {
    "lib.zig": `//! @api(all)
const std = @import("std");
pub fn greet(w: *std.Io.Writer) !void {
    std.log.err("greeting", .{});
    try w.writeAll("hello");
}
pub fn isGreet(given: *const @TypeOf(wave)) bool {
    return given == &wave;
}
pub fn wave() void {}
`,
    "app.zig": `const std = @import("std");
const lib = @import("lib");
pub const std_options: std.Options = .{ .logFn = log };
fn log(comptime _: std.log.Level, comptime _: @EnumLiteral(), comptime format: []const u8, arguments: anytype) void {
    std.debug.print("logged " ++ format ++ "\\n", arguments);
}
pub fn main() !void {
    var sink: std.Io.Writer.Discarding = .init(&.{});
    try lib.greet(&sink.writer);
    std.debug.print("{d} {}\\n", .{ sink.count, lib.isGreet(&lib.wave) });
}
`,
  },
});
const generated = once(() => project.generate());

test.concurrent.for([
  ["thin", "full"],
  ["full", "thin"],
])("a library with %s LTO works with a consumer with %s LTO", async ([library, consumer], { expect }) => {
  await generated();
  const dir = tempDir();
  const side = async (command, root, lib) => {
    const modules = { root: { file: root, imports: ["lib"] }, lib: { file: lib } };
    succeeded(command[0], await compile(dir, command, modules, { mode: "ReleaseFast" }));
  };
  const [exports, api] = ["exports", "api"].map((part) => path.join(project.out, part, "lib.zig"));
  await side(
    ["build-lib", "-dynamic", "--name", "lib", `-flto=${library}`],
    exports,
    project.librarySource(),
  );
  const link = ["build-exe", "--name", "app", "-L.", "-llib", "-rpath", dir, `-flto=${consumer}`];
  await side(link, path.join(project.src, "app.zig"), api);
  expect((await run(path.join(dir, "app"), [])).stderr).toBe("logged greeting\n5 true\n");
  expect(await apigen(dir, ["explain", "--load", "app", "liblib.so"])).toMatchObject({
    status: 0,
  });
});
