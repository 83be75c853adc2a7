//! How a program in Zig's cache finds its library from Zig 0.17, where `build.zig` cannot learn the cache's path. The
//! library is copied to a sibling of the folders in which programs are built, and a program finds it by a run path
//! relative to the program itself.
const std = @import("std");
const Build = std.Build;
const StableFolder = @import("../StableFolder.zig");

/// Gives `linkage` a run path to a new folder, and returns the step that fills it.
pub fn addFolder(b: *Build, linkage: *Build.Module, name: []const u8, origin: []const u8) *Build.Step.WriteFile {
    const folder = StableFolder.newName(b, null);
    linkage.addRPathSpecial(b.fmt("{s}/../{s}", .{ origin, folder }));
    const copies = b.addMutateFiles(b.graph.path(.local_cache, b.pathJoin(&.{ "o", folder })));
    copies.step.name = b.fmt("place {s} for programs in the cache", .{name});
    // An include path is how a module waits for a step.
    linkage.addIncludePath(copies.getDirectory());
    return copies;
}
