//! Substitutes modules in a module graph without changing the original graph. Each module that imports a replaced
//! module, directly or not, is copied so that it imports the replacement. Otherwise a binary would hold both the
//! original and the replacement, each with its own variables.
const Rewiring = @This();
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const modules = @import("modules.zig");

b: *Build,
/// What a copy links. With `system_libraries`, the C sources and other libraries come from the originals, which
/// must be in the same compilation.
links: enum { all, system_libraries },
/// Imports whose names start with this are not copied.
dropped: ?[]const u8 = null,
replacements: std.array_hash_map.Auto(*Module, *Module) = .empty,

pub fn replace(rewiring: *Rewiring, original: *Module, replacement: *Module) void {
    rewiring.replacements.put(rewiring.b.allocator, original, replacement) catch @panic("OOM");
}

/// What to import in place of `module`.
pub fn of(rewiring: *Rewiring, module: *Module) *Module {
    if (rewiring.replacements.get(module)) |replacement| return replacement;
    if (!rewiring.affects(module)) return module;
    const copy = modules.like(rewiring.b, module, module.root_source_file orelse return module);
    rewiring.replace(module, copy);
    rewiring.complete(module);
    return copy;
}

pub fn affects(rewiring: Rewiring, module: *Module) bool {
    for (modules.graph(rewiring.b, module).keys()) |reached| if (rewiring.replacements.contains(reached)) return true;
    return false;
}

/// Copies the imports and the link inputs of `original` to its replacement.
pub fn complete(rewiring: *Rewiring, original: *Module) void {
    const allocator = rewiring.b.allocator;
    const copy = rewiring.replacements.get(original).?;
    for (original.import_table.keys(), original.import_table.values()) |name, imported| {
        if (rewiring.dropped) |prefix| if (std.mem.startsWith(u8, name, prefix)) continue;
        copy.addImport(name, rewiring.of(imported));
    }
    // A system library also gives its module the flags from pkg-config.
    for (original.link_objects.items) |object|
        if (object == .system_lib or rewiring.links == .all) copy.link_objects.append(allocator, object) catch @panic("OOM");
    if (rewiring.links != .all) return;
    inline for (.{ "frameworks", "lib_paths", "rpaths" }) |field| {
        @field(copy, field) = @field(original, field).clone(allocator) catch @panic("OOM");
    }
}
