//! The build step that computes the fingerprints of an API or of a library once, and writes them as a table. Later
//! compilations read the table and skip that work. `runtime/precomputed/table.zig` decides whether a table is valid
//! for a compilation.
const Table = @This();

const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const Run = Build.Step.Run;
const compat = @import("compat.zig");
const Description = @import("Description.zig");
const modules = @import("modules.zig");
const package = @import("package.zig");
const StableFolder = @import("StableFolder.zig");
const stamps_file = @import("tool/stamps.zig").file_name;
const table_file = @import("tool/table_source.zig").file_name;

b: *Build,
name: []const u8,
precompute: *Run,
folder: Build.LazyPath,
/// For a library, the generator's list of the files that it read.
generator_stamps: ?Build.LazyPath = null,

/// The table for consumers that have the settings of `model`, in its mode or in Debug. `included` names the imports
/// of `api` that are included modules.
pub fn ofApi(b: *Build, name: []const u8, api: *Module, included: []const []const u8, model: *const Module) Table {
    const table = init(b, name, "API", "build-exe");
    const run = table.precompute;
    addLibc(b, run, api);
    if (api.link_libc == true) run.addArg("--command=-dynamic");
    if (api.import_table.contains("apigen.llvm")) run.addArg("--command=-fllvm");
    if (model.resolved_target.?.result.abi.isMusl()) run.addArg("--musl=");
    addSettings(b, run, "--root-flag=", model);
    run.addArg(b.fmt("--mode={t}", .{compat.mode(.debug)}));
    if (model.optimize != compat.mode(.debug) and isWorthwhile(model)) run.addArg(b.fmt("--mode={t}", .{model.optimize.?}));
    for (included) |import| run.addArg(b.fmt("--included={s}", .{import}));
    addModules(b, run, api, &.{});
    return table;
}

pub const Binary = enum { library, host };

/// The table for the binary whose root module is `exports`. `generated` is the generator's output folder, where
/// `types.digest` changes whenever a type may have changed.
pub fn ofShims(
    b: *Build,
    name: []const u8,
    binary: Binary,
    exports: *Module,
    generated: Build.LazyPath,
    root_name: []const u8,
) Table {
    var table = init(b, name, "shims", if (binary == .host) "build-exe" else "build-lib");
    const run = table.precompute;
    addLibc(b, run, exports);
    if (binary == .library or exports.resolved_target.?.result.isMuslLibC()) run.addArg("--command=-dynamic");
    table.generator_stamps = generated.path(b, stamps_file);
    run.addPrefixedDirectoryArg("--key=", generated.path(b, "types.digest"));
    run.addPrefixedDirectoryArg("--stamps=", table.generator_stamps.?);
    var types_only = exports.*;
    types_only.root_source_file = generated.path(b, b.pathJoin(&.{ "signatures", root_name }));
    addModules(b, run, &types_only, exports.import_table.values());
    return table;
}

/// A table has the records of all the API's types, and a small binary should have only those that it needs.
pub fn isWorthwhile(root: *const Module) bool {
    return root.optimize != compat.mode(.small);
}

fn init(b: *Build, name: []const u8, side: []const u8, subcommand: []const u8) Table {
    const run = package.addTool(b, b.fmt("prepare fingerprints for the {s} of {s}", .{ side, name }), "precompute");
    const folder = run.addPrefixedOutputDirectoryArg("--out=", "fingerprints");
    _ = run.addPrefixedDepFileOutputArg("--depfile=", "inputs.d");
    run.addArgs(&.{ b.fmt("--command={s}", .{b.graph.zig_exe}), b.fmt("--command={s}", .{subcommand}) });
    const folder_options = .{
        .{ "--zig-lib-dir", .zig_lib },
        .{ "--cache-dir", .local_cache },
        .{ "--global-cache-dir", .global_cache },
    };
    inline for (folder_options) |option| {
        run.addArg("--command=" ++ option[0]);
        run.addPrefixedDirectoryArg("--command=", compat.pathIn(b, option[1], "."));
    }
    if (compat.libcFile(b)) |file| {
        run.addArg("--command=--libc");
        run.addPrefixedFileArg("--command=", .{ .cwd_relative = file });
    }
    return .{ .b = b, .name = name, .precompute = run, .folder = folder };
}

/// Also covers the fields of the interface at this dotted path.
pub fn addInterface(table: Table, path: []const u8) void {
    const arg = table.b.fmt("--interface={s}", .{path});
    for (table.precompute.argv.items) |given| if (given == .bytes and std.mem.eql(u8, given.bytes, arg)) return;
    table.precompute.addArg(arg);
}

/// Gives the table to the runtime in `module`. `last_step` is another step that the compilation waits for. The table
/// is placed after it, so that the check for edited sources runs as late as possible.
pub fn serve(table: Table, module: *Module, last_step: ?*Build.Step) void {
    const b = table.b;
    const release = package.addTool(b, b.fmt("place the fingerprints of {s}", .{table.name}), "release");
    const stable: StableFolder = .filledBy(b, release, table.precompute);
    release.addDirectoryArg(table.folder.path(b, table_file));
    release.addDirectoryArg(stable.place.path(b, table_file));
    release.addDirectoryArg(table.folder.path(b, stamps_file));
    if (table.generator_stamps) |list| release.addDirectoryArg(list);
    if (last_step) |step| release.step.dependOn(step);

    const fingerprints = b.createModule(.{ .root_source_file = stable.filled.path(b, table_file) });
    // The table gets the API's imports, so that the runtime can tell whether one was replaced after this call.
    if (table.generator_stamps == null) {
        for (module.import_table.keys(), module.import_table.values()) |name, imported|
            fingerprints.addImport(name, imported);
    }
    // A module takes the place of a file with the same name.
    module.addImport(table_file, fingerprints);
}

fn addLibc(b: *Build, run: *Run, root: *Module) void {
    if (modules.links(b, root, "link_libc")) run.addArg("--command=-lc");
    if (modules.links(b, root, "link_libcpp")) run.addArg("--command=-lc++");
}

/// Root files are passed as directory arguments, whose contents Zig's cache does not hash. As file arguments they
/// would run the step again after every edit to a body. The step's depfile lists the files that matter.
fn addModules(b: *Build, run: *Run, root: *Module, sources: []const *Module) void {
    var graph: modules.Set = .empty;
    for (modules.graph(b, root).keys()) |module| {
        if (module.root_source_file != null) graph.put(b.allocator, module, {}) catch @panic("OOM");
    }
    var imports: Description = .{ .run = run };
    for (graph.keys(), 0..) |module, index| {
        const is_source = std.mem.findScalar(*Module, sources, module) != null;
        run.addPrefixedDirectoryArg(if (is_source) "--source=" else "--module=", module.root_source_file.?);
        addSettings(b, run, "--flag=", module);
        if (module.optimize) |mode| run.addArg(b.fmt("--flag=-O{t}", .{mode}));
        for (module.import_table.keys(), module.import_table.values()) |name, imported|
            imports.add("{d} {d} {s}", .{ index, graph.getIndex(imported) orelse continue, name });
    }
    imports.finish("--imports=");
}

/// Passes on the settings of a module that show in its `builtin`, except the optimize mode.
fn addSettings(b: *Build, run: *Run, comptime option: []const u8, module: *const Module) void {
    for (modules.switchesOf(b, module)) |flag| run.addArg(b.fmt(option ++ "{s}", .{flag}));
    if (module.code_model != .default) run.addArg(b.fmt(option ++ "-mcmodel={t}", .{module.code_model}));
    const query = (module.resolved_target orelse return).query;
    if (query.isNative()) return;
    run.addArgs(&.{ option ++ "-target", b.fmt(option ++ "{s}", .{query.zigTriple(b.allocator) catch @panic("OOM")}) });
    run.addArg(b.fmt(option ++ "-mcpu={s}", .{query.serializeCpuAlloc(b.allocator) catch @panic("OOM")}));
}
