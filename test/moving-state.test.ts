import { test } from "vitest";
import { generateFrom } from "./support/library.js";

const start = `const std = @import("std");
pub const apigen_options = .{ .reloadable = true };
const World = struct { score: u32 = 0, gpa: std.mem.Allocator = undefined, link: *u32 = undefined };
/// @api(keep)
var world: World = .{};
/// @api(keep)
var other: u32 = 0;
/// @api(keep)
var held: *World = undefined;
/// @api(keep)
var hook: ?*const fn () void = null;
var cache: *World = undefined;
fn award() void { count(); }
fn count() void { world.score += 1; }
fn pure() void {}
fn less(_: void, a: u32, b: u32) bool { return a + world.score < b; }
fn update(given: *World) void { given.score += 1; }
fn remember(given: *u32) void { const same = given; held.link = same; }
fn current() *World { return &world; }
`;

async function atRisk(body, source = start) {
  const { said } = await generateFrom({
    "lib.zig": `${source}/// @api\npub fn run() !void {\n    ${body}\n}\n`,
  });
  return said.map((line) => /state-moves a reload moves (.*), and would/.exec(line)?.[1] ?? line);
}

test.for([
  ["hook = &award;", "`world`, but `award` uses it and is stored in `hook`"],
  ["_ = try std.Thread.spawn(.{}, award, .{});", "`world`, but `award` uses it and is given to a thread"],
  ["_ = try std.Thread.spawn(.{}, update, .{&world});", "`world`, but a pointer to it is given to a thread"],
  ["held = &world;", "`world`, but a pointer to it is stored in `held`"],
  ["held = current();", "`world`, but a pointer to it is stored in `held`"],
  ["remember(&other);", "`other`, but a pointer to it is stored in `held.link`"],
  ["remember(&world.score);", "`world`, but a pointer to it is stored in `held.link`"],
  ["held.* = .{ .gpa = world.allocator() };", "`world`, but a pointer to it is stored in `held.*`"],
])("`%s` gets a warning", async ([body, expected], { expect }) => {
  expect(await atRisk(body)).toEqual([expected]);
});

test.for([
  "award(); other += 1;",
  "hook = &pure;",
  "update(&world); update(current());",
  "const local = &world; local.score = 1;",
  "cache = &world;",
  "held.link = &held.score;",
  "std.mem.sort(u32, &.{}, {}, less);",
  "_ = @atomicLoad(u32, &other, .monotonic);",
])("`%s` gets none", async (body, { expect }) => {
  expect(await atRisk(body)).toEqual([]);
});

test("a library that is not reloadable gets none", async ({ expect }) => {
  expect(await atRisk("hook = &award;", start.replace(".reloadable = true", ""))).toEqual([]);
});

test("a kept variable inside a function is watched too", async ({ expect }) => {
  const body = "const once = struct {\n/// @api(keep)\nvar count: u32 = 0;\n};\nheld.link = &once.count;";
  expect(await atRisk(body)).toEqual(["`count`, but a pointer to it is stored in `held.link`"]);
});
