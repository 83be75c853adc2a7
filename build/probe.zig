//! Describes a module graph to the generator, which asks the compiler about the library.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const Run = Build.Step.Run;
const defaults = @import("defaults.zig");
const modules = @import("modules.zig");
const table_file = @import("tool/table_source.zig").file_name;

/// Compiler arguments for the probe's own root module.
const root_flag = "--internal-root-arg=";
/// Compiler arguments for the other modules. The library's come last, and the generator adds its `-M`.
const module_flag = "--internal-module-arg=";

/// Unless the command names targets, the module's own target and processor are probed.
pub fn describe(b: *Build, run: *Run, library: *Module, has_targets: bool) void {
    const query = defaults.target(b, library).query;
    if (!has_targets and !query.isNative()) {
        run.addArg(b.fmt("--target={s}", .{query.zigTriple(b.allocator) catch @panic("OOM")}));
        run.addArg(b.fmt(root_flag ++ "-mcpu={s}", .{query.serializeCpuAlloc(b.allocator) catch @panic("OOM")}));
        if (library.code_model != .default) run.addArg(b.fmt(root_flag ++ "-mcmodel={t}", .{library.code_model}));
    }
    addSwitches(run, root_flag, library);
    if (modules.links(b, library, "link_libc")) run.addArg(root_flag ++ "-lc");
    if (modules.links(b, library, "link_libcpp")) run.addArg(root_flag ++ "-lc++");

    var graph = modules.graph(b, library);
    // Another library's table is for other builds than the probe's.
    for (modules.graph(b, library).keys()) |module| _ = graph.orderedRemove(module.import_table.get(table_file) orelse continue);
    for (graph.keys()[1..]) |module| {
        const root = module.root_source_file orelse continue;
        addSettings(b, run, graph, module);
        run.addPrefixedFileArg(b.fmt(module_flag ++ "-M{s}=", .{nameIn(b, graph, module)}), root);
    }
    addSettings(b, run, graph, library);
}

/// Import names are local to the module that imports, so two modules may share one.
fn nameIn(b: *Build, graph: modules.Set, module: *Module) []const u8 {
    const index = graph.getIndex(module).?;
    return if (index == 0) "apigen.source" else b.fmt("apigen.{d}", .{index});
}

fn addSwitches(run: *Run, comptime flag: []const u8, module: *Module) void {
    if (module.single_threaded) |on| run.addArg(if (on) flag ++ "-fsingle-threaded" else flag ++ "-fno-single-threaded");
    if (module.pic) |on| run.addArg(if (on) flag ++ "-fPIC" else flag ++ "-fno-PIC");
}

fn addSettings(b: *Build, run: *Run, graph: modules.Set, module: *Module) void {
    addSwitches(run, module_flag, module);
    for (module.c_macros.items) |macro| run.addArg(b.fmt(module_flag ++ "{s}", .{macro}));
    for (module.include_dirs.items) |directory| {
        const flag: []const u8, const path = switch (directory) {
            .path => |path| .{ "-I", path },
            .path_system => |path| .{ "-isystem", path },
            .path_after => |path| .{ "-idirafter", path },
            .framework_path => |path| .{ "-F", path },
            .framework_path_system => |path| .{ "-iframework", path },
            .config_header_step => |header| .{ "-I", header.getOutputDir() },
            .other_step => |other| .{ "-I", other.getEmittedIncludeTree() },
            .embed_path => continue,
        };
        run.addArg(b.fmt(module_flag ++ "{s}", .{flag}));
        run.addPrefixedDirectoryArg(module_flag, path);
    }
    if (module.link_objects.items.len > 0) run.addArg(module_flag ++ "--links-own-code");
    for (module.link_objects.items) |object| {
        if (object == .system_lib and object.system_lib.use_pkg_config != .no)
            run.addArg(b.fmt(module_flag ++ "--pkg-config={s}", .{object.system_lib.name}));
    }
    for (module.import_table.keys(), module.import_table.values()) |name, imported| {
        if (imported.root_source_file == null or !graph.contains(imported)) continue;
        run.addArgs(&.{ module_flag ++ "--dep", b.fmt(module_flag ++ "{s}={s}", .{ name, nameIn(b, graph, imported) }) });
    }
}
