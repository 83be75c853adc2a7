//! One run of the generator in Zig's cache, and the modules over what it writes.
const Generator = @This();
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const archive = @import("archive.zig");
const compat = @import("compat.zig");
const debug_consumers = @import("debug_consumers.zig");
const defaults = @import("defaults.zig");
const modules = @import("modules.zig");
const package = @import("package.zig");
const probe = @import("probe.zig");

b: *Build,
options: Options,
/// Each output root has the name of the root source file.
root_name: []const u8,
output: Build.LazyPath,
/// A copy of the output's `api/`, whose path changes only when the API does.
api_folder: Build.LazyPath,

pub const Options = struct {
    /// The name of the binary, and the prefix of its symbols.
    name: []const u8,
    /// The source. Give it its imports and include paths first: they are read during the call.
    /// If it has no target or no optimize mode, it gets those of the build.
    root_module: *Module,
    /// Offer every public function, as `--all` does.
    all: bool = false,
    /// Markers for source that cannot be edited, each as `--mark` takes it: `"Parser.dump=skip"`.
    marks: []const []const u8 = &.{},
    /// Build an optimised binary so that Debug consumers can share its hash maps, padded integers and the like.
    debug_consumers: bool = false,
    /// Whether `debug_consumers` has LLVM compile the consumers. Zig's own back end is faster,
    /// but is refused if they share a padded integer or an allocator behind a pointer.
    llvm_consumers: bool = true,
    /// False is `--no-infer`.
    infer: bool = true,
    /// False is `--no-inline`. Default: true, but false for the `api` of a Debug library, whose stack traces then name the calling line.
    inline_wrappers: ?bool = null,
    /// The triples to probe, as with `--target`, for one API that serves them all. Default: the module's target.
    targets: []const []const u8 = &.{},
    /// Which of the module's imports the API gets. Default: all.
    api_imports: ?[]const []const u8 = null,
    /// The shared library's version, which goes into its file name.
    version: ?std.SemanticVersion = null,
    /// 1 is `--wire 1`, for use with binaries of the first wire format.
    wire: u8 = 2,
};

pub const ApiSteps = struct {
    /// Fails, with a diff, unless the folder holds what the generator would write now.
    check: *Build.Step,
    /// Writes that.
    update: *Build.Step,
};

pub fn init(b: *Build, options: Options) Generator {
    const source = options.root_module;
    const root_name = rootName(options);
    if (!source.import_table.contains("apigen")) source.addImport("apigen", package.runtimeModule(b));

    var for_this_build = options;
    for_this_build.inline_wrappers = options.inline_wrappers orelse (defaults.optimize(b, source) != compat.mode(.debug));
    const run = addCommand(b, for_this_build, null);
    const output = run.addPrefixedOutputDirectoryArg("--out=", options.name);
    _ = run.addPrefixedDepFileOutputArg("--internal-depfile=", "inputs.d");
    const api_folder = archive.unpack(b, options.name, output.path(b, "api.archive"));
    return .{ .b = b, .options = options, .root_name = root_name, .output = output, .api_folder = api_folder };
}

fn rootName(options: Options) []const u8 {
    const root = options.root_module.root_source_file orelse
        std.process.fatal("the `root_module` of `{s}` has no `root_source_file`", .{options.name});
    const sub_path = switch (root) {
        .cwd_relative => |path| path,
        inline else => |path| path.sub_path,
    };
    if (sub_path.len == 0) std.process.fatal("the root file of `{s}` has no name until it is generated: " ++
        "give it one with `b.addWriteFiles().addCopyFile(file, \"{0s}.zig\")`", .{options.name});
    return std.fs.path.basename(sub_path);
}

fn addCommand(b: *Build, options: Options, subcommand: ?[]const u8) *Build.Step.Run {
    const run = package.addCommand(b, b.fmt("zig-apigen {s} {s}", .{ subcommand orelse "generate", options.name }), subcommand);
    run.addFileArg(options.root_module.root_source_file.?);
    run.addArg(b.fmt("--name={s}", .{options.name}));
    if (options.all) run.addArg("--all");
    for (options.marks) |mark| run.addArg(b.fmt("--mark={s}", .{mark}));
    run.addArg(b.fmt("--wire={d}", .{options.wire}));
    if (options.inline_wrappers == false) run.addArg("--no-inline");
    if (options.infer) probe.describe(b, run, options.root_module, options.targets) else run.addArg("--no-infer");
    return run;
}

pub fn addApiSteps(generator: Generator, folder: Build.LazyPath) ApiSteps {
    const check = generator.addRunOn(folder, "check");
    check.addArg("--update-with=zig build update-api");
    const update = generator.addRunOn(folder, null);
    namedStep(generator.b, "check-api", "Check that the committed API is current").dependOn(&check.step);
    namedStep(generator.b, "update-api", "Update the committed API").dependOn(&update.step);
    return .{ .check = &check.step, .update = &update.step };
}

/// Zig does not watch the folder, so this runs every time that it is asked for.
fn addRunOn(generator: Generator, folder: Build.LazyPath, subcommand: ?[]const u8) *Build.Step.Run {
    const run = addCommand(generator.b, generator.options, subcommand);
    run.addPrefixedDirectoryArg("--out=", folder);
    run.has_side_effects = true;
    return run;
}

/// All the libraries of a build share it.
fn namedStep(b: *Build, name: []const u8, description: []const u8) *Build.Step {
    return if (b.top_level_steps.get(name)) |existing| &existing.step else b.step(name, description);
}

fn rootOf(generator: Generator, part: []const u8) Build.LazyPath {
    return generator.output.path(generator.b, generator.b.pathJoin(&.{ part, generator.root_name }));
}

/// A Debug binary does so as it is.
fn servesDebugConsumers(generator: Generator) bool {
    const mode = defaults.optimize(generator.b, generator.options.root_module);
    return generator.options.debug_consumers and mode != compat.mode(.debug);
}

/// The root of the binary that offers the API.
///
/// Whether the sources need a lowered copy is known only once the generator has run. So the root
/// gets both and imports one: the compiler does not read a module that nothing imports.
pub fn exportsModule(generator: Generator) *Module {
    const b = generator.b;
    const name = generator.options.name;
    const source = generator.options.root_module;
    const exports = modules.rootOver(b, source, generator.rootOf("exports"));
    exports.link_libc = modules.needsLibc(exports.resolved_target.?) orelse source.link_libc;
    if (generator.servesDebugConsumers()) debug_consumers.adaptRoot(exports, source);
    exports.addImport(name, source);
    exports.addImport(b.fmt("{s}.lowered", .{name}), modules.replacement(b, source, generator.rootOf("lowered")));
    return exports;
}

/// A module over the API that does not link the binary. It takes its target and mode from whatever imports it.
pub fn apiModule(generator: Generator) *Module {
    const b = generator.b;
    const source = generator.options.root_module;
    const api = b.createModule(.{
        .root_source_file = generator.api_folder.path(b, generator.root_name),
        .link_libc = modules.needsLibc(defaults.target(b, source)),
    });
    if (generator.servesDebugConsumers()) {
        debug_consumers.adaptApi(api, source);
        if (generator.options.llvm_consumers) debug_consumers.requireLlvm(b, api);
    }
    // Kept code may use `@cImport`.
    api.c_macros.appendSlice(b.allocator, source.c_macros.items) catch @panic("OOM");
    for (source.include_dirs.items) |directory| api.include_dirs.append(b.allocator, directory) catch @panic("OOM");

    for (generator.options.api_imports orelse source.import_table.keys()) |name| {
        const imported = source.import_table.get(name) orelse
            std.process.fatal("`api_imports` names `{s}`, which `{s}` does not import", .{ name, generator.options.name });
        // In a consumer, the first would be the consumer's runtime, and the second a new copy of the library's variables.
        const is_private = imported == package.runtimeModule(b) or modules.graph(b, imported).contains(source);
        if (imported == source) api.addImport(name, api) else if (!is_private) api.addImport(name, imported);
    }
    return api;
}
