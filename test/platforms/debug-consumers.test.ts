import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";

const files = {
  "build.zig": `const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .optimize = b.standardOptimizeOption(.{}), .strip = true });
    const lib = apigen.addLibrary(b, .{
        .name = "lib",
        .root_module = source,
        .all = true,
        .debug_consumers = true,
        .llvm_consumers = b.option(bool, "llvm", "") orelse true,
    });
    const app = b.addExecutable(.{ .name = "app", .root_module = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = b.graph.host }) });
    app.root_module.addImport("lib", lib.api);
    b.default_step.dependOn(&b.addRunArtifact(app).step);
}
`,
  "lib.zig": `const std = @import("std");

pub const Index = struct {
    pages: std.StringHashMapUnmanaged(u32) = .empty,
    initials: std.ArrayList(u21) = .empty,
    last: union { page: u32, weight: f32 } = .{ .page = 0 },
    drift: i3 = 0,

    pub fn add(index: *Index, gpa: std.mem.Allocator, title: []const u8, page: u32) !void {
        try index.pages.put(gpa, title, page);
        try index.initials.append(gpa, title[0]);
        index.last = .{ .page = page };
        index.drift -= 1;
    }
};

pub fn mode() []const u8 {
    return @tagName(@import("builtin").mode);
}
`,
  "app.zig": `const std = @import("std");
const lib = @import("lib");

pub fn main(init: std.process.Init) !void {
    var index: lib.Index = .{};
    try index.add(init.arena.allocator(), "intro", 3);
    std.debug.print("{?d} {d} {d} {d}, {s} for {t}\\n", .{
        index.pages.get("intro"), index.initials.items[0], index.last.page, index.drift, lib.mode(), @import("builtin").mode,
    });
}
`,
};

describe("an optimised library for Debug consumers", { timeout: 900_000 }, () => {
  const project = new BuildProject(files);

  test("shares hash maps, lists, bare unions and padded integers", async () => {
    expect((await project.build(["--release=fast"])).stderr).toMatch(
      /^3 105 3 -1, (Release)?fast for debug$/im,
    );
  });

  test("refuses to share a padded integer with Zig's own back end", async () => {
    const { status, stderr } = await project.tryBuild(["--release=fast", "-Dllvm=false"]);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/undefined symbol.*lib\.Index\.add/);
  });
});
