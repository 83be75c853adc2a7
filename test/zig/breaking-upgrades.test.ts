import { describe, test } from "vitest";
import { upgrader } from "../support/upgrades.js";

// The change, the function that the message must name, and the edit.
const changes = {
  "written-out": [
    ["a parameter's sign", "scalars", "_: u32, _: f32", "_: i32, _: f32"],
    ["the number of parameters", "scalars", "_: f32)", "_: f32, _: u8)"],
    ["the result", "scalars", "f32) u16", "f32) ?u16"],
    ["a struct's size", "area", "height: u32 = 2", "height: u32 = 2, depth: u32 = 3"],
    ["a struct's alignment", "area", "width: u32 = 1", "width: u32 align(8) = 1"],
    ["offsets", "area", "width: u32 = 1, height: u32 = 2", "height: u32 = 2, width: u32 = 1"],
    ["a field's name", "area", "height", "depth"],
    ["a field's type", "isRound", "circle: f32", "circle: u32"],
    ["bit offsets", "lowBits", "low: u3 = 1, high: u5", "low: u5 = 1, high: u3"],
    ["an enum's values", "loudest", "low = 1, high = 2", "low = 2, high = 1"],
    ["an enum's tag name", "loudest", "low = 1", "quiet = 1"],
    ["an enum's number of tags", "loudest", "high = 2 }", "high = 2, deafening = 3 }"],
    ["the order of a union's tags", "isRound", "circle: f32, square: u32", "square: u32, circle: f32"],
    ["an error's name", "openFile", "Missing", "Absent"],
    ["the number of errors", "openFile", "Missing, ", "Missing, Corrupt, "],
    ["a type behind the pointers of a recursive one", "weigh", "weight: u32", "weight: u16"],
    ["a slice's sentinel", "measure", "[]const u8", "[:0]const u8"],
    ["a pointer's constness", "measure", "*const [4]u8", "*[4]u8"],
    ["an array's length", "measure", "[4]u8", "[5]u8"],
    ["the values of a hash map", "pointsOf", "points: u32 }", "level: u32 = 0, points: u32 }"],
    ["the keys of a hash map", "pointsOf", "Unmanaged(u32,", "Unmanaged(i32,"],
    ["a callback's signature", "subscribe", "event: u32", "event: u64"],
    ["a function in a vtable", "lookUp", "key: u32) u32", "key: u32) u64"],
    ["which opaque type is passed", "entityCount", "of: *const Scene", "of: *const Sound"],
    ["the signature behind an exact symbol", "exact", "exact(_: u32)", "exact(_: f32)"],
    ["a variable's type", "frame_count", "frame_count: u32", "frame_count: f32"],
    ["whether a function exists", "retired", "pub fn retired() void {}", ""],
  ],
  probed: [
    ["an inferred error set", "parseDigit", "error.TooHigh", "error.NotADigit"],
    [
      "whether a type also crosses by pointer",
      "configure",
      "pub fn configure",
      "pub fn reset(_: *Options) void {}\npub fn configure",
    ],
  ],
};

describe.concurrent("a built consumer stops before main after a change to", () => {
  for (const [name, kinds] of Object.entries(changes)) {
    const upgrade = upgrader(name);
    test.for(kinds)("%s, and names %s", async ([, functionName, from, to], { expect }) => {
      const { before, after } = await upgrade([[from, to]]);
      expect(before).toMatchObject({ status: 0, stderr: expect.stringContaining("main, with release") });
      expect(after.status).not.toBe(0);
      expect(after.stderr).not.toContain("main, with release");
      expect(after.stderr).toContain(functionName);
    });
  }
});
