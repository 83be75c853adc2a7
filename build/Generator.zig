//! The generated code of one library or host, and the modules over it.
const Generator = @This();
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const ApiSteps = @import("ApiSteps.zig");
const command = @import("command.zig");
const compat = @import("compat.zig");
const debug_consumers = @import("debug_consumers.zig");
const defaults = @import("defaults.zig");
const modules = @import("modules.zig");
const Options = @import("Options.zig");
const Output = @import("Output.zig");
const package = @import("package.zig");
const Table = @import("Table.zig");

b: *Build,
options: Options,
/// Each output root has the name of the root source file.
root_name: []const u8,
output: Output,
/// Those that keep `options.generated` current.
generated_steps: ?ApiSteps = null,
api_table: ?Table = null,
shims_table: ?Table = null,

pub fn init(b: *Build, options: Options) Generator {
    const source = options.root_module;
    const root_name = rootName(options);
    if (!source.import_table.contains("apigen")) source.addImport("apigen", package.runtimeModule(b));

    if (options.generated) |folder| {
        const output: Output = .committed(b, options.name, folder, source.root_source_file.?, root_name, command.flags(b, options));
        return .{ .b = b, .options = options, .root_name = root_name, .output = output, .generated_steps = .add(b, options, folder, .self_contained) };
    }
    var for_this_build = options;
    for_this_build.inline_wrappers = options.inline_wrappers orelse false;
    return .{ .b = b, .options = options, .root_name = root_name, .output = .inCache(b, options.name, source.root_source_file.?, command.add(b, for_this_build, null)) };
}

fn rootName(options: Options) []const u8 {
    const root = options.root_module.root_source_file orelse
        std.process.fatal("the `root_module` of `{s}` has no `root_source_file`", .{options.name});
    const sub_path = subPath(root);
    if (sub_path.len == 0) std.process.fatal("the root file of `{s}` has no name until it is generated: " ++
        "give it one with `b.addWriteFiles().addCopyFile(file, \"{0s}.zig\")`", .{options.name});
    return std.fs.path.basename(sub_path);
}

fn subPath(lazy_path: Build.LazyPath) []const u8 {
    return switch (lazy_path) {
        .cwd_relative => |path| path,
        inline else => |path| path.sub_path,
    };
}

pub fn addApiSteps(generator: Generator, folder: Build.LazyPath) ApiSteps {
    const b = generator.b;
    if (generator.options.generated) |generated| {
        if (std.mem.eql(u8, b.pathResolve(&.{subPath(generated)}), b.pathResolve(&.{subPath(folder)}))) return generator.generated_steps.?;
    }
    return .add(b, generator.options, folder, .for_review);
}

fn rootOf(generator: Generator, part: []const u8) Build.LazyPath {
    return generator.output.folder.path(generator.b, generator.b.pathJoin(&.{ part, generator.root_name }));
}

pub const Header = struct { file: Build.LazyPath, name: []const u8 };

/// The C header, if the options ask for one.
pub fn header(generator: Generator) ?Header {
    if (!generator.options.c_header) return null;
    const name = generator.b.fmt("{s}.h", .{generator.options.name});
    return .{ .file = generator.output.copyOf(generator.b, generator.b.pathJoin(&.{ "include", name })), .name = name };
}

/// A Debug binary does so as it is.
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
    if (generator.servesDebugConsumers()) debug_consumers.adaptRoot(exports, source);
    generator.importSource(exports);

    // A committed folder changes with every edit, so a table would be made anew for each build of the binary.
    if (generator.options.generated == null and generator.hasTables() and Table.isWorthwhile(exports)) {
        generator.shims_table = .ofShims(b, name, binary, exports, generator.output.folder, generator.root_name);
        generator.shims_table.?.serve(exports, null);
    }
    return exports;
}

fn importSource(generator: Generator, shims: *Module) void {
    const b = generator.b;
    const name = generator.options.name;
    const source = generator.options.root_module;
    generator.output.guard(shims);
    // The compiler reads no module that nothing imports, but it takes the C sources and libraries of each.
    const source_name, const lowered_name: ?[]const u8 = switch (generator.output.implementation) {
        .source => .{ name, null },
        .lowered => .{ b.fmt("{s}.source", .{name}), name },
        .either => .{ name, b.fmt("{s}.lowered", .{name}) },
    };
    shims.addImport(source_name, source);
    if (lowered_name) |import| shims.addImport(import, modules.replacement(b, source, generator.rootOf("lowered")));
}

/// The API together with the library. Both have the settings of the source, so their types are laid out alike.
pub fn staticModule(generator: Generator) *Module {
    const b = generator.b;
    const source = generator.options.root_module;
    const shims_file = "exports/apigen-by-name.zig";
    if (generator.options.wire == 1 or !generator.output.mayHave(b, shims_file))
        return b.createModule(.{ .root_source_file = package.path(b, "build/roots/no_static.zig") });

    const shims = modules.like(b, source, generator.output.folder.path(b, shims_file));
    generator.importSource(shims);
    const api = modules.like(b, source, generator.rootOf("api"));
    generator.output.guard(api);
    generator.importDependencies(api);
    const link = b.createModule(.{ .root_source_file = package.path(b, "build/roots/static.zig") });
    link.addImport("shims", shims);
    // A module takes the place of a file with the same name.
    for ([_]*Module{ api, shims }) |side| side.addImport("apigen-link.zig", link);
    return api;
}

fn hasTables(generator: Generator) bool {
    return generator.options.wire != 1;
}

/// Has the tables cover a plugin's interface.
pub fn addInterface(generator: Generator, path: []const u8) void {
    for ([_]?Table{ generator.api_table, generator.shims_table }) |table| (table orelse continue).addInterface(path);
}

/// A module over the API. It takes its target and mode from whatever imports it. `linked` is the binary that will be linked to it.
pub fn apiModule(generator: *Generator, linked: ?*Build.Step.Compile) *Module {
    const api = generator.bareApiModule();
    if (!generator.hasTables()) return api;
    if (generator.api_table == null) {
        const model = modules.rootOver(generator.b, generator.options.root_module, api.root_source_file.?);
        generator.api_table = .ofApi(generator.b, generator.options.name, api, model);
        if (generator.output.verify) |step| generator.api_table.?.precompute.step.dependOn(step);
    }
    generator.api_table.?.serve(api, if (linked) |binary| &binary.step else null);
    return api;
}

fn bareApiModule(generator: Generator) *Module {
    const b = generator.b;
    const source = generator.options.root_module;
    const api = b.createModule(.{
        .root_source_file = generator.rootOf("api"),
        .link_libc = modules.needsLibc(defaults.target(b, source)),
    });
    if (generator.servesDebugConsumers()) {
        debug_consumers.adaptApi(api, source);
        if (generator.options.llvm_consumers) debug_consumers.requireLlvm(b, api);
    }
    generator.output.guard(api);
    // Kept code may use `@cImport`.
    api.c_macros.appendSlice(b.allocator, source.c_macros.items) catch @panic("OOM");
    for (source.include_dirs.items) |directory| api.include_dirs.append(b.allocator, directory) catch @panic("OOM");
    generator.importDependencies(api);
    return api;
}

fn importDependencies(generator: Generator, api: *Module) void {
    const b = generator.b;
    const source = generator.options.root_module;
    for (generator.options.api_imports orelse source.import_table.keys()) |name| {
        const imported = source.import_table.get(name) orelse
            std.process.fatal("`api_imports` names `{s}`, which `{s}` does not import", .{ name, generator.options.name });
        // In a consumer, the first would be the consumer's runtime, and the second a new copy of the library's variables.
        const is_private = imported == package.runtimeModule(b) or modules.graph(b, imported).contains(source);
        if (imported == source) api.addImport(name, api) else if (!is_private) api.addImport(name, imported);
    }
}
