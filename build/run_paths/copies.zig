//! From Zig 0.17, `build.zig` cannot learn where the cache is. So a library is copied to a folder beside those in
//! which programs are built, and is found from the program's own.
const std = @import("std");
const Build = std.Build;

var folder_count: usize = 0;

/// Gives `linkage` a run path to a new folder, and returns the step that fills it.
pub fn addFolder(b: *Build, linkage: *Build.Module, name: []const u8, origin: []const u8) *Build.Step.WriteFile {
    const folder = b.fmt("apigen-{x}", .{uniqueKey(b)});
    linkage.addRPathSpecial(b.fmt("{s}/../{s}", .{ origin, folder }));
    const copies = b.addMutateFiles(b.graph.path(.local_cache, b.pathJoin(&.{ "o", folder })));
    copies.step.name = b.fmt("place {s} for programs in the cache", .{name});
    // An include path is how a module waits for a step.
    linkage.addIncludePath(copies.getDirectory());
    return copies;
}

/// Differs for each library and each set of options, so that several builds can run at once in one cache.
fn uniqueKey(b: *Build) u64 {
    folder_count += 1;
    var hasher: std.hash.Wyhash = .init(folder_count);
    hasher.update(@tagName(b.graph.release_mode));
    for (b.user_input_options.keys(), b.user_input_options.values()) |name, given| {
        hasher.update(name);
        switch (given) {
            .scalar => |value| hasher.update(value),
            .list => |list| for (list.items) |value| hasher.update(value),
            else => {},
        }
    }
    return hasher.final();
}
