//! From Zig 0.17, `build.zig` cannot learn where the cache is. So a library is copied to a folder beside those in
//! which programs are built, and is found from the program's own.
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
