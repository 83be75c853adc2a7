//! Walks and copies module graphs.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const defaults = @import("defaults.zig");

pub const Set = std.array_hash_map.Auto(*Module, void);

/// `root` and all that it imports, `root` first. `Module.getGraph` would freeze the answer for the rest of the build.
pub fn graph(b: *Build, root: *Module) Set {
    var found: Set = .empty;
    found.put(b.allocator, root, {}) catch @panic("OOM");
    var next: usize = 0;
    while (next < found.count()) : (next += 1) {
        for (found.keys()[next].import_table.values()) |imported| found.put(b.allocator, imported, {}) catch @panic("OOM");
    }
    return found;
}

/// As for the compiler, one module that links it is enough, in the graph or in a library that it links.
pub fn links(b: *Build, root: *Module, comptime field: []const u8) bool {
    for (graph(b, root).keys()) |module| {
        if (@field(module, field) == true) return true;
        for (module.link_objects.items) |object|
            if (object == .other_step and links(b, object.other_step.root_module, field)) return true;
    }
    return false;
}

/// A module that is compiled as `model` is, but imports and links nothing.
pub fn like(b: *Build, model: *const Module, root_source_file: Build.LazyPath) *Module {
    const module = b.allocator.create(Module) catch @panic("OOM");
    module.init(model.owner, .{ .existing = model });
    module.root_source_file = root_source_file;
    module.cached_graph = .{ .modules = &.{}, .names = &.{} };
    module.import_table = .empty;
    module.frameworks = .empty;
    module.lib_paths = .empty;
    module.rpaths = .empty;
    module.link_objects = .empty;
    module.c_macros = model.c_macros.clone(b.allocator) catch @panic("OOM");
    module.include_dirs = model.include_dirs.clone(b.allocator) catch @panic("OOM");
    return module;
}

/// `original` with another root file, to be compiled in its place. Modules that import `original` are
/// copied to import the replacement, or the binary would hold both, each with its own variables.
/// C sources and libraries are left to the originals, which must be in the same compilation.
pub fn replacement(b: *Build, original: *Module, root_source_file: Build.LazyPath) *Module {
    var copies: std.array_hash_map.Auto(*Module, *Module) = .empty;
    const all = graph(b, original);
    for (all.keys()) |module| {
        if (!graph(b, module).contains(original)) continue;
        const root = if (module == original) root_source_file else module.root_source_file orelse continue;
        copies.put(b.allocator, module, like(b, module, root)) catch @panic("OOM");
    }
    for (copies.keys(), copies.values()) |module, copy| {
        for (module.import_table.keys(), module.import_table.values()) |name, imported|
            copy.addImport(name, copies.get(imported) orelse imported);
        // A system library also gives its module the flags from pkg-config.
        for (module.link_objects.items) |object|
            if (object == .system_lib) copy.link_objects.append(b.allocator, object) catch @panic("OOM");
    }
    return copies.get(original).?;
}

/// The root module of a binary that is made from `source`.
pub fn rootOver(b: *Build, source: *const Module, root_source_file: Build.LazyPath) *Module {
    const root = like(b, source, root_source_file);
    root.optimize = defaults.optimize(b, source);
    root.resolved_target = defaults.target(b, source);
    return root;
}

/// On Linux, only libc's loader gives a shared library its thread-local storage and relocations.
pub fn needsLibc(target: Build.ResolvedTarget) ?bool {
    return if (target.result.os.tag == .linux and target.result.abi != .none) true else null;
}
