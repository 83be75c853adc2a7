//! Arguments for a step that go in a file, since a module graph can be longer than Windows lets a command be.
//! Each record is a word, a space and a value, and ends with a zero byte.
const Description = @This();
const std = @import("std");
const Build = std.Build;

run: *Build.Step.Run,
text: std.ArrayList(u8) = .empty,
path_count: usize = 0,

pub fn add(description: *Description, comptime format: []const u8, args: anytype) void {
    const b = description.run.step.owner;
    description.text.print(b.allocator, format ++ "\x00", args) catch @panic("OOM");
}

/// A path is known only when the step runs, so it goes on the command line. Returns its number among the paths.
pub fn addPath(description: *Description, kind: enum { file, folder }, path: Build.LazyPath) usize {
    switch (kind) {
        .file => description.run.addPrefixedFileArg("--internal-path=", path),
        .folder => description.run.addPrefixedDirectoryArg("--internal-path=", path),
    }
    defer description.path_count += 1;
    return description.path_count;
}

/// Gives the file to the step, after `prefix`.
pub fn finish(description: Description, prefix: []const u8) void {
    const files = description.run.step.owner.addWriteFiles();
    files.step.name = "describe the modules";
    description.run.addPrefixedFileArg(prefix, files.add("modules", description.text.items));
}
