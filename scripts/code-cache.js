// Runs the command once on a sample, and writes V8's compiled form of all that ran to the path given.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "../bin/load.js";

const sample = `//! @api(all)
const std = @import("std");
/// A point.
pub const Point = struct {
    x: u8 = 0,
    pub fn moved(point: *const Point, by: anytype) Point {
        const sum = if (by > 0) point.x + by else std.math.maxInt(u8);
        return .{ .x = sum };
    }
};
pub fn parse(text: []const u8) error{Empty}!Point {}
`;

const folder = mkdtempSync(join(tmpdir(), "zig-apigen-"));
try {
  writeFileSync(join(folder, "lib.zig"), sample);
  const { exports, script } = load();
  await exports.main([join(folder, "lib.zig"), "--no-infer", "-o", join(folder, "out")]);
  writeFileSync(process.argv[2], script.createCachedData());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
