//! Everything in `std.Build` that differs between Zig 0.16 and 0.17.
const std = @import("std");
const Build = std.Build;

/// From 0.17, the result of `build.zig` is cached, and must be told what it looked at.
const caches_configuration = @hasField(Build, "root");

pub fn findProgram(b: *Build, name: []const u8) ?[]const u8 {
    if (caches_configuration) return b.findProgram(.{ .names = &.{name} });
    return b.findProgram(&.{name}, &.{}) catch null;
}

/// Whether the package that `b` builds has this file now.
pub fn hasFile(b: *Build, sub_path: []const u8) bool {
    if (caches_configuration) b.graph.poisonCache();
    const root = if (caches_configuration) b.root else Build.Cache.Path{ .root_dir = b.build_root };
    root.access(b.graph.io, sub_path, .{}) catch return false;
    return true;
}
