//! Gives the API a folder whose path depends only on what it holds.
//!
//! Zig compiles a program again when the path of one of its modules changes, and the generator's output
//! has a new path after every edit. So the generator also writes the API as one file, which is unpacked here.
const std = @import("std");
const Build = std.Build;
const package = @import("package.zig");

/// The folder that `archive` holds. Equal archives give the same folder, and others never do.
pub fn unpack(b: *Build, name: []const u8, archive: Build.LazyPath) Build.LazyPath {
    // No other step names its output by contents alone. An archive has no `@`, so nothing is substituted.
    const copy = b.addConfigHeader(.{
        .style = .{ .autoconf_at = archive },
        .include_path = "api.archive",
        .max_bytes = std.math.maxInt(u32),
    }, .{});
    copy.step.name = b.fmt("identify the API of {s}", .{name});

    const run = package.addScript(b, b.fmt("zig-apigen unpack {s}", .{name}), "build/unpack.mjs");
    run.addFileArg(copy.getOutputFile());
    return run.addOutputDirectoryArg("api");
}
