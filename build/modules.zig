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

/// Whether any module sets `field`, such as `link_libc`, in the graph or in a library that the graph links. One
/// module is enough for the compiler too.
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

/// The part of a path that is known before the build runs.
pub fn subPath(lazy_path: Build.LazyPath) []const u8 {
    return switch (lazy_path) {
        .cwd_relative => |path| path,
        inline else => |path| path.sub_path,
    };
}

/// The compiler's flags for the settings of a module that show in its `builtin`, except its mode and target.
pub fn switchesOf(b: *Build, module: *const Module) []const []const u8 {
    const switches = .{
        .{ "strip", "strip" },
        .{ "single_threaded", "single-threaded" },
        .{ "omit_frame_pointer", "omit-frame-pointer" },
        .{ "error_tracing", "error-tracing" },
        .{ "sanitize_thread", "sanitize-thread" },
        .{ "fuzz", "fuzz" },
        .{ "valgrind", "valgrind" },
        .{ "pic", "PIC" },
    };
    var flags = std.ArrayList([]const u8).initCapacity(b.allocator, switches.len + 1) catch @panic("OOM");
    inline for (switches) |each| {
        if (@field(module, each[0])) |is_on| flags.appendAssumeCapacity(if (is_on) "-f" ++ each[1] else "-fno-" ++ each[1]);
    }
    if (module.unwind_tables) |tables| flags.appendAssumeCapacity(switch (tables) {
        .none => "-fno-unwind-tables",
        .sync => "-funwind-tables",
        .async => "-fasync-unwind-tables",
    });
    return flags.items;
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
