//! Describes a module graph to the generator, which asks the compiler about the library. `src/module-graph.ts` reads it.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const compat = @import("compat.zig");
const contains = @import("tool/strings.zig").contains;
const defaults = @import("defaults.zig");
const Description = @import("Description.zig");
const included = @import("included.zig");
const modules = @import("modules.zig");
const Options = @import("Options.zig");
const table_file = @import("tool/table_source.zig").file_name;

/// Unless the options name targets, the module's own target and processor are probed.
pub fn describe(b: *Build, run: *Build.Step.Run, options: Options) void {
    const library = options.root_module;
    var description: Description = .{ .run = run };
    const query = defaults.target(b, library).query;
    if (options.infer and options.targets.len == 0 and !query.isNative()) {
        run.addArg(b.fmt("--target={s}", .{query.zigTriple(b.allocator) catch @panic("OOM")}));
        description.add("root-argument -mcpu={s}", .{query.serializeCpuAlloc(b.allocator) catch @panic("OOM")});
        if (library.code_model != .default) description.add("root-argument -mcmodel={t}", .{library.code_model});
    }
    for (modules.switchesOf(b, library)) |flag| description.add("root-argument {s}", .{flag});
    if (modules.links(b, library, "link_libc")) description.add("root-argument -lc", .{});
    if (modules.links(b, library, "link_libcpp")) description.add("root-argument -lc++", .{});
    addOptionsOfBuild(b, &description);
    if (options.api_imports) |given| for (library.import_table.keys()) |name| {
        if (!contains(given, name)) description.add("withheld {s}", .{name});
    };

    var graph = modules.graph(b, library);
    // Leave out the fingerprint table of any library that this one uses. It was made with other settings than the probe's.
    for (modules.graph(b, library).keys()) |module| {
        _ = graph.orderedRemove(module.import_table.get(table_file) orelse continue);
    }
    const parts = included.find(b, options);
    for (graph.keys()) |module| {
        description.add("module", .{});
        if (module.root_source_file) |root| description.add("root {d}", .{description.addPath(.file, root)});
        for (parts) |part| {
            if (part.source == module) description.add("root-name {s}", .{std.fs.path.basenamePosix(part.root_path)});
        }
        addSettings(b, &description, module);
        for (module.import_table.keys(), module.import_table.values()) |name, imported|
            description.add("import {d} {s}", .{ graph.getIndex(imported) orelse continue, name });
    }
    description.finish("--internal-graph=");
}

/// What `zig build` was given, and passes on to each compilation.
fn addOptionsOfBuild(b: *Build, description: *Description) void {
    inline for (.{ .{ "ZIG_LIB_DIR", .zig_lib }, .{ "ZIG_GLOBAL_CACHE_DIR", .global_cache } }) |variable|
        description.add("variable {s} {d}", .{
            variable[0],
            description.addPath(.folder, compat.pathIn(b, variable[1], ".")),
        });
    for (compat.searchPrefixes(b)) |prefix| {
        description.add("search-prefix {d}", .{description.addPath(.folder, .{ .cwd_relative = prefix })});
    }
    if (compat.sysroot(b)) |folder| {
        description.add("common-argument --sysroot", .{});
        description.add("common-path {d}", .{description.addPath(.folder, .{ .cwd_relative = folder })});
    }
    if (compat.libcFile(b)) |file| {
        description.add("variable ZIG_LIBC {d}", .{description.addPath(.file, .{ .cwd_relative = file })});
    }
}

fn addSettings(b: *Build, description: *Description, module: *Module) void {
    for (modules.switchesOf(b, module)) |flag| description.add("argument {s}", .{flag});
    for (module.c_macros.items) |macro| description.add("argument {s}", .{macro});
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
        description.add("argument {s}", .{flag});
        description.add("path {d}", .{description.addPath(.folder, path)});
    }
    if (module.link_objects.items.len > 0) description.add("links-code", .{});
    for (module.link_objects.items) |object| {
        if (isCopiedIntoBinary(object)) description.add("links-statically", .{});
        if (object == .system_lib and object.system_lib.use_pkg_config != .no)
            description.add("system-library {s}", .{object.system_lib.name});
    }
}

fn isCopiedIntoBinary(object: Module.LinkObject) bool {
    return switch (object) {
        .other_step => |other| !other.isDynamicLibrary(),
        .system_lib => |library| library.preferred_link_mode == .static,
        // The compiler too tells a shared library by its name.
        .static_path => |path| for ([_][]const u8{ ".so", ".dylib", ".dll", ".tbd" }) |extension| {
            if (std.mem.find(u8, std.fs.path.basename(modules.subPath(path)), extension) != null) break false;
        } else true,
        .win32_resource_file => false,
        else => true,
    };
}
