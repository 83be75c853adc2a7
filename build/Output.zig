//! Where a library's generated code is: in Zig's cache, or in a folder that is committed.
const Output = @This();
const std = @import("std");
const Build = std.Build;
const archive = @import("archive.zig");
const compat = @import("compat.zig");
const package = @import("package.zig");

folder: Build.LazyPath,
/// The folder `api/`, at a path that changes only when the API does.
api_folder: Build.LazyPath,
/// What the shims get when they import the library's name.
implementation: enum {
    source,
    lowered,
    /// Which is known only once the generator has run. It then has the shims import `NAME` or `NAME.lowered`.
    either,
},
/// The step that checks a committed folder.
verify: ?*Build.Step = null,

/// `run` is the generator, with all its arguments but the output folder.
pub fn inCache(b: *Build, name: []const u8, run: *Build.Step.Run) Output {
    const folder = run.addPrefixedOutputDirectoryArg("--out=", name);
    _ = run.addPrefixedDepFileOutputArg("--internal-depfile=", "inputs.d");
    return .{ .folder = folder, .api_folder = archive.unpack(b, name, folder.path(b, "api.archive")), .implementation = .either };
}

/// `folder` is used once it is known to come from `root` and `flags`. No step needs Node.
pub fn committed(b: *Build, name: []const u8, folder: Build.LazyPath, root: Build.LazyPath, root_name: []const u8, flags: []const []const u8) Output {
    const verify = b.addRunArtifact(package.verifier(b));
    verify.setName(b.fmt("verify the generated code of {s}", .{name}));
    _ = verify.addDepFileOutputArg("inputs.d");
    verify.addDirectoryArg(folder);
    verify.addFileArg(root);
    verify.addArgs(flags);

    const owner, const sub_path = switch (folder) {
        .src_path => |path| .{ path.owner, path.sub_path },
        .dependency => |path| .{ path.dependency.builder, path.sub_path },
        else => std.process.fatal("`generated` of `{s}` must be a folder of a package, such as `b.path(\"apigen\")`", .{name}),
    };
    return .{
        .folder = folder,
        .api_folder = folder.path(b, "api"),
        .implementation = if (compat.hasFile(owner, b.pathJoin(&.{ sub_path, "lowered", root_name }))) .lowered else .source,
        .verify = &verify.step,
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

/// One file of the folder, once that has been checked.
pub fn copyOf(output: Output, b: *Build, sub_path: []const u8) Build.LazyPath {
    const copies = b.addWriteFiles();
    if (output.verify) |step| copies.step.dependOn(step);
    return copies.addCopyFile(output.folder.path(b, sub_path), sub_path);
}
