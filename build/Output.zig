//! Where a library's generated code is: in Zig's cache, or in a folder that is committed.
const Output = @This();
const std = @import("std");
const Build = std.Build;
const compat = @import("compat.zig");
const package = @import("package.zig");
const Part = @import("included.zig").Part;
const StableFolder = @import("StableFolder.zig");

/// Its path is the same in every build.
folder: Build.LazyPath,
/// The same output, without the stale files that earlier builds have left in `folder`.
exact_folder: Build.LazyPath,
/// What the shims get when they import the library's name.
implementation: enum {
    source,
    lowered,
    /// The choice is not known until the generator has run. The generator then makes the shims import `NAME` or
    /// `NAME.lowered`.
    either,
},
/// The step that checks a committed folder.
verify: ?*Build.Step = null,

/// `run` is the generator, with all its arguments but the output folder.
pub fn inCache(b: *Build, name: []const u8, root: Build.LazyPath, run: *Build.Step.Run) Output {
    const folder = run.addPrefixedOutputDirectoryArg("--out=", name);
    _ = run.addPrefixedDepFileOutputArg("--internal-depfile=", "inputs.d");
    const memory_folder = compat.pathIn(b, .local_cache, b.pathJoin(&.{ "o", StableFolder.newName(b, run) }));
    run.addPrefixedDirectoryArg("--internal-memory=", memory_folder);
    const mirror = package.addTool(b, b.fmt("place the generated code of {s}", .{name}), "mirror");
    const stable: StableFolder = .filledBy(b, mirror, run);
    mirror.stdio = .inherit;
    mirror.addDirectoryArg(folder);
    mirror.addDirectoryArg(stable.place);
    mirror.addArgs(&.{ name, if (root == .src_path and root.src_path.owner.pkg_hash.len == 0) "own" else "dependency" });
    return .{ .folder = stable.filled, .exact_folder = folder, .implementation = .either };
}

/// Uses a committed `folder`, after a step has verified that it was generated from `root`, `parts` and `flags`. No
/// step needs Node.
pub fn committed(
    b: *Build,
    name: []const u8,
    folder: Build.LazyPath,
    root: Build.LazyPath,
    root_name: []const u8,
    parts: []const Part,
    flags: []const []const u8,
) Output {
    const verify = package.addTool(b, b.fmt("verify the generated code of {s}", .{name}), "verify");
    _ = verify.addDepFileOutputArg("inputs.d");
    verify.addDirectoryArg(folder);
    verify.addFileArg(root);
    verify.addArg(b.fmt("{d}", .{parts.len}));
    for (parts) |part| {
        verify.addArg(part.root_path);
        verify.addFileArg(part.source.root_source_file.?);
    }
    verify.addArgs(flags);

    const owner, const sub_path = placeOf(folder) orelse
        std.process.fatal("`generated` of `{s}` must be a folder of a package, such as `b.path(\"apigen\")`", .{name});
    return .{
        .folder = folder,
        .exact_folder = folder,
        .implementation = if (compat.hasFile(owner, b.pathJoin(&.{ sub_path, "lowered", root_name }))) .lowered else .source,
        .verify = &verify.step,
    };
}

/// False if the output is a committed folder that lacks this file, as the folder of an earlier release may.
pub fn mayHave(output: Output, b: *Build, sub_path: []const u8) bool {
    if (output.verify == null) return true;
    const owner, const folder = placeOf(output.folder).?;
    return compat.hasFile(owner, b.pathJoin(&.{ folder, sub_path }));
}

fn placeOf(folder: Build.LazyPath) ?struct { *Build, []const u8 } {
    return switch (folder) {
        .src_path => |path| .{ path.owner, path.sub_path },
        .dependency => |path| .{ path.dependency.builder, path.sub_path },
        else => null,
    };
}

/// Keeps `module` from being compiled until the folder has been checked.
pub fn guard(output: Output, module: *Build.Module) void {
    const verify = output.verify orelse return;
    const empty = module.owner.addWriteFiles();
    empty.step.dependOn(verify);
    // An include path is how a module waits for a step.
    module.addIncludePath(empty.getDirectory());
}

/// A copy of one file of the output. For a committed folder, the copy waits for the check.
pub fn copyOf(output: Output, b: *Build, sub_path: []const u8) Build.LazyPath {
    const copies = b.addWriteFiles();
    if (output.verify) |step| copies.step.dependOn(step);
    return copies.addCopyFile(output.folder.path(b, sub_path), sub_path);
}
