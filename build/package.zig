//! Finds this package's own files, and makes the steps that run its two programs: the generator and `tool/main.zig`.
const std = @import("std");
const Build = std.Build;
const compat = @import("compat.zig");

const version = @import("../build.zig.zon").version;
const script = "bin/zig-apigen.js";

const no_node = "zig-apigen needs Node.js 20 or later, and there is no `node` on the path. " ++
    "Install it from https://nodejs.org or with your system's package manager.";

const no_generator = "this copy of zig_apigen was fetched as source, so its generator is not built. " ++
    "Run `npm install --save-dev git+URL` beside build.zig, with the URL that you gave to `zig fetch`, " ++
    "or put `zig-apigen` on the path, or fetch the tarball that `npm pack` makes.";

pub fn path(b: *Build, sub_path: []const u8) Build.LazyPath {
    return builder(b).path(sub_path);
}

/// The module `apigen`. There is one for the whole build, since a file can belong to only one module.
pub fn runtimeModule(b: *Build) *Build.Module {
    const name = "internal.apigen";
    return builder(b).modules.get(name) orelse
        builder(b).addModule(name, .{ .root_source_file = path(b, "build/roots/apigen.zig") });
}

/// A step that runs a command of `tool/main.zig`, which is compiled once for the whole build.
pub fn addTool(b: *Build, name: []const u8, command: []const u8) *Build.Step.Run {
    const once = struct {
        var program: ?*Build.Step.Compile = null;
    };
    once.program = once.program orelse b.addExecutable(.{
        .name = "zig-apigen-tool",
        .root_module = b.createModule(.{
            .root_source_file = path(b, "build/tool/main.zig"),
            .target = b.graph.host,
            .strip = true,
        }),
    });
    compat.neverIncremental(once.program.?);
    const run = b.addRunArtifact(once.program.?);
    run.setName(name);
    run.addArg(command);
    // Without an expectation the step could inherit the terminal, and Zig runs no other step while one has the
    // terminal.
    run.expectExitCode(0);
    return run;
}

fn builder(b: *Build) *Build {
    return b.dependencyFromBuildZig(@import("../build.zig"), .{}).builder;
}

/// A step that runs `zig-apigen`, with `subcommand` if there is one.
/// If it cannot be run, only the steps that need it fail.
pub fn addCommand(b: *Build, name: []const u8, subcommand: ?[]const u8) *Build.Step.Run {
    const run = Build.Step.Run.create(b, name);
    if (addProgram(b, run)) |message| {
        run.addArg("zig-apigen");
        run.step.dependOn(&b.addFail(message).step);
    }
    if (subcommand) |word| run.addArg(word);
    run.addArgs(&.{ "--internal-version=" ++ version, b.fmt("--internal-zig={s}", .{b.graph.zig_exe}) });
    return run;
}

/// Adds the arguments that start the generator. Returns an error message if Node or the generator is missing.
fn addProgram(b: *Build, run: *Build.Step.Run) ?[]const u8 {
    const node = compat.findProgram(b, "node") orelse return no_node;
    const installed = "node_modules/zig-apigen/" ++ script;
    if (compat.hasFile(builder(b), "dist/cli.js")) {
        run.addArg(node);
        run.addFileArg(path(b, script));
    } else if (compat.hasFile(b, installed)) {
        run.addArg(node);
        run.addFileArg(b.path(installed));
    } else {
        run.addArg(compat.findProgram(b, "zig-apigen") orelse return no_generator);
    }
    return null;
}
