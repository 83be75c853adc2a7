//! A folder in Zig's cache whose path is the same in every build with the same options.
const StableFolder = @This();

const std = @import("std");
const Build = std.Build;
const compat = @import("compat.zig");

/// The folder's path, for the step that writes there.
place: Build.LazyPath,
/// The same path, for the steps that read there. Using it makes a step wait for the writer.
filled: Build.LazyPath,

var count: usize = 0;

/// `fill` runs in every build, since the previous build may have left other contents. `origin` is the step that
/// produces the contents, and its arguments go into the folder's name.
pub fn filledBy(b: *Build, fill: *Build.Step.Run, origin: *const Build.Step.Run) StableFolder {
    fill.has_side_effects = true;
    const place = compat.pathIn(b, .local_cache, b.pathJoin(&.{ "o", newName(b, origin) }));
    const waiting = b.addMutateFiles(place);
    waiting.step.name = "wait for the folder";
    waiting.step.dependOn(&fill.step);
    return .{ .place = place, .filled = waiting.getDirectory() };
}

/// A folder name that differs for each call, each project and each set of options, so that several builds can run at
/// once in one cache.
pub fn newName(b: *Build, origin: ?*const Build.Step.Run) []const u8 {
    count += 1;
    var hasher: std.hash.Wyhash = .init(count);
    hasher.update(compat.realRoot(b));
    hasher.update(b.graph.zig_exe);
    hasher.update(@tagName(compat.releaseMode(b)));
    compat.hashUserOptions(b, &hasher);
    if (origin) |run| for (run.argv.items) |arg| if (arg == .bytes) hasher.update(arg.bytes);
    return b.fmt("apigen-{x}", .{hasher.final()});
}
