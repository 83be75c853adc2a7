//! The core of `addLibrary` and `addHost`. It sets up the generated code of one library or host, and makes the Zig
//! modules whose roots are in that code: the shims, the API and `static_api`.
const Generator = @This();
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const api_imports = @import("api_imports.zig");
const ApiSteps = @import("ApiSteps.zig");
const command = @import("command.zig");
const compat = @import("compat.zig");
const debug_consumers = @import("debug_consumers.zig");
const defaults = @import("defaults.zig");
const included = @import("included.zig");
const modules = @import("modules.zig");
const Options = @import("Options.zig");
const Output = @import("Output.zig");
const package = @import("package.zig");
const Rewiring = @import("Rewiring.zig");
const Table = @import("Table.zig");

b: *Build,
options: Options,
/// Each output root has the name of the root source file.
root_name: []const u8,
output: Output,
parts: []const included.Part,
/// One for each of `parts`, which are the included modules.
exclusions: []const included.Exclusion,
/// The steps that keep the folder `options.generated` current. Null without that option.
generated_steps: ?ApiSteps,
api_table: ?Table = null,
shims_table: ?Table = null,

pub fn init(b: *Build, options: Options) Generator {
    const source = options.root_module;
    const root_name = rootName(options);
    const parts = included.find(b, options);
    const exclusions = b.allocator.alloc(included.Exclusion, parts.len) catch @panic("OOM");
    addRuntime(b, source);
    for (parts, exclusions) |part, *exclusion| {
        addRuntime(b, part.source);
        exclusion.* = .of(b, options.name, part);
    }

    var for_this_build = options;
    for_this_build.inline_wrappers = options.inline_wrappers orelse false;
    return .{
        .b = b,
        .options = options,
        .root_name = root_name,
        .parts = parts,
        .exclusions = exclusions,
        .output = if (options.generated) |folder|
            .committed(b, options.name, folder, source.root_source_file.?, root_name, parts, command.flags(b, options))
        else
            .inCache(b, options.name, source.root_source_file.?, command.add(b, for_this_build, null)),
        .generated_steps = if (options.generated) |folder| .add(b, options, folder, .self_contained) else null,
    };
}

fn addRuntime(b: *Build, source: *Module) void {
    if (!source.import_table.contains("apigen")) source.addImport("apigen", package.runtimeModule(b));
}

fn rootName(options: Options) []const u8 {
    const root = options.root_module.root_source_file orelse
        std.process.fatal("the `root_module` of `{s}` has no `root_source_file`", .{options.name});
    const sub_path = modules.subPath(root);
    if (sub_path.len == 0) std.process.fatal("the root file of `{s}` has no name until it is generated: " ++
        "give it one with `b.addWriteFiles().addCopyFile(file, \"{0s}.zig\")`", .{options.name});
    return std.fs.path.basename(sub_path);
}

pub fn addApiSteps(generator: Generator, folder: Build.LazyPath) ApiSteps {
    const b = generator.b;
    if (generator.options.generated) |generated| {
        const generated_path = b.pathResolve(&.{modules.subPath(generated)});
        if (std.mem.eql(u8, generated_path, b.pathResolve(&.{modules.subPath(folder)}))) return generator.generated_steps.?;
    }
    return .add(b, generator.options, folder, .for_review);
}

/// `side` is a folder of the output, such as `api`.
fn fileIn(generator: Generator, side: []const u8, path: []const u8) Build.LazyPath {
    return generator.output.folder.path(generator.b, generator.b.pathJoin(&.{ side, path }));
}

fn rootOf(generator: Generator, side: []const u8) Build.LazyPath {
    return generator.fileIn(side, generator.root_name);
}

pub const Header = struct { file: Build.LazyPath, name: []const u8 };

/// The C header, if the options ask for one.
pub fn header(generator: Generator) ?Header {
    if (!generator.options.c_header) return null;
    const name = generator.b.fmt("{s}.h", .{generator.options.name});
    return .{ .file = generator.output.copyOf(generator.b, generator.b.pathJoin(&.{ "include", name })), .name = name };
}

/// A Debug library already matches Debug consumers, so it ignores the option `debug_consumers`.
fn servesDebugConsumers(generator: Generator) bool {
    const mode = defaults.optimize(generator.b, generator.options.root_module);
    return generator.options.debug_consumers and mode != compat.mode(.debug);
}

/// The root of the binary that offers the API.
pub fn exportsModule(generator: *Generator, binary: Table.Binary) *Module {
    const b = generator.b;
    const name = generator.options.name;
    const source = generator.options.root_module;
    const exports = modules.rootOver(b, source, generator.rootOf("exports"));
    exports.link_libc = modules.needsLibc(exports.resolved_target.?) orelse source.link_libc;
    if (generator.servesDebugConsumers()) debug_consumers.adaptRoot(exports, source, generator.parts);
    generator.importSource(exports, .originals);

    // A committed folder changes with every edit, so a table would be made anew for each build of the binary.
    if (generator.options.generated == null and generator.hasTables() and Table.isWorthwhile(exports)) {
        generator.shims_table = .ofShims(b, name, binary, exports, generator.output.folder, generator.root_name);
        generator.shims_table.?.serve(exports, null);
    }
    return exports;
}

/// Gives `shims` the library's modules as imports. `static_api` has the API and the sources in one binary, which an
/// `included.Exclusion` would refuse, so it asks for `copies` of the modules that leave the exclusion out.
fn importSource(generator: Generator, shims: *Module, sources: enum { originals, copies }) void {
    const b = generator.b;
    const name = generator.options.name;
    generator.output.guard(shims);
    // The originals are imported even if the lowered copy is what gets compiled. The compiler then reads none of their Zig,
    // but still takes their C sources and libraries.
    const source_name, const lowered_name: ?[]const u8 = switch (generator.output.implementation) {
        .source => .{ name, null },
        .lowered => .{ b.fmt("{s}.source", .{name}), name },
        .either => .{ name, b.fmt("{s}.lowered", .{name}) },
    };
    const dropped: ?[]const u8 = if (sources == .copies) included.exclusion_prefix else null;
    var original: Rewiring = .{ .b = b, .links = .all, .dropped = dropped };
    if (sources == .copies and generator.parts.len > 0) generator.replaceSources(&original, null);
    generator.importEach(shims, source_name, &original);
    var lowered: Rewiring = .{ .b = b, .links = .system_libraries, .dropped = dropped };
    generator.replaceSources(&lowered, "lowered");
    if (lowered_name) |import| generator.importEach(shims, import, &lowered);
}

/// Replaces each module of the library with a copy. The copy's root file is in the output's folder `side`, or is the
/// original's root file if `side` is null.
fn replaceSources(generator: Generator, rewiring: *Rewiring, side: ?[]const u8) void {
    const b = generator.b;
    const own: included.Part = .{ .name = "", .source = generator.options.root_module, .root_path = generator.root_name };
    const all = std.mem.concat(b.allocator, included.Part, &.{ &.{own}, generator.parts }) catch @panic("OOM");
    for (all) |part| {
        const root = if (side) |folder| generator.fileIn(folder, part.root_path) else part.source.root_source_file.?;
        rewiring.replace(part.source, modules.like(b, part.source, root));
    }
    for (all) |part| rewiring.complete(part.source);
}

fn importEach(generator: Generator, shims: *Module, name: []const u8, rewiring: *Rewiring) void {
    shims.addImport(name, rewiring.of(generator.options.root_module));
    for (generator.parts) |part| shims.addImport(generator.b.fmt("{s}:{s}", .{ name, part.name }), rewiring.of(part.source));
}

/// The API together with the library. Both have the settings of the source, so their types are laid out alike.
pub fn staticModule(generator: Generator) *Module {
    const b = generator.b;
    const source = generator.options.root_module;
    const shims_file = "exports/apigen-by-name.zig";
    if (generator.options.wire == 1 or !generator.output.mayHave(b, shims_file))
        return b.createModule(.{ .root_source_file = package.path(b, "build/roots/no_static.zig") });

    const shims = modules.like(b, source, generator.output.folder.path(b, shims_file));
    generator.importSource(shims, .copies);
    const api = modules.like(b, source, generator.rootOf("api"));
    generator.completeApi(api, .static);
    const link = b.createModule(.{ .root_source_file = package.path(b, "build/roots/static.zig") });
    link.addImport("shims", shims);
    // A module takes the place of a file with the same name.
    for ([_]*Module{ api, shims }) |side| side.addImport("apigen-link.zig", link);
    return api;
}

fn hasTables(generator: Generator) bool {
    return generator.options.wire != 1;
}

/// Adds a plugin interface to the tables of fingerprints.
pub fn addInterface(generator: Generator, path: []const u8) void {
    for ([_]?Table{ generator.api_table, generator.shims_table }) |table| (table orelse continue).addInterface(path);
}

/// Makes a module for the API, which takes its target and mode from its importer. `linked` is the library that the
/// module will link, if any.
pub fn apiModule(generator: *Generator, linked: ?*Build.Step.Compile) *Module {
    const api = generator.bareApiModule();
    if (!generator.hasTables()) return api;
    if (generator.api_table == null) {
        const model = modules.rootOver(generator.b, generator.options.root_module, api.root_source_file.?);
        generator.api_table = .ofApi(generator.b, generator.options.name, api, generator.includedNames(), model);
        if (generator.output.verify) |step| generator.api_table.?.precompute.step.dependOn(step);
    }
    generator.api_table.?.serve(api, if (linked) |binary| &binary.step else null);
    return api;
}

fn includedNames(generator: Generator) []const []const u8 {
    const names = generator.b.allocator.alloc([]const u8, generator.parts.len) catch @panic("OOM");
    for (names, generator.parts) |*name, part| name.* = part.name;
    return names;
}

fn bareApiModule(generator: Generator) *Module {
    const b = generator.b;
    const source = generator.options.root_module;
    const api = generator.sharedApiOf(source, generator.rootOf("api"));
    api.link_libc = modules.needsLibc(defaults.target(b, source));
    if (generator.servesDebugConsumers() and generator.options.llvm_consumers) debug_consumers.requireLlvm(b, api);
    generator.completeApi(api, .shared);
    return api;
}

fn sharedApiOf(generator: Generator, source: *const Module, root: Build.LazyPath) *Module {
    const b = generator.b;
    const api = b.createModule(.{ .root_source_file = root });
    if (generator.servesDebugConsumers()) debug_consumers.adaptApi(api, source);
    // Kept code may use `@cImport`.
    api.c_macros.appendSlice(b.allocator, source.c_macros.items) catch @panic("OOM");
    api.include_dirs.appendSlice(b.allocator, source.include_dirs.items) catch @panic("OOM");
    return api;
}

/// Gives `api` the API of each included module, and gives all of those modules their imports.
fn completeApi(generator: Generator, api: *Module, linkage: api_imports.Linkage) void {
    const b = generator.b;
    generator.output.guard(api);
    var apis: Rewiring = .{ .b = b, .links = .all };
    apis.replace(generator.options.root_module, api);
    for (generator.parts, generator.exclusions) |part, exclusion| {
        const root = generator.fileIn("api", part.root_path);
        const part_api = if (linkage == .static)
            modules.like(b, part.source, root)
        else
            generator.sharedApiOf(part.source, root);
        apis.replace(part.source, part_api);
        api.addImport(exclusion.import, exclusion.module);
    }
    api_imports.add(&apis, generator.options, generator.parts, linkage);
}
